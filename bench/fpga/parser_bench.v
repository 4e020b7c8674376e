// Feeds tokens.hex to a parser from `gramdiff fpga emit`, and prints a line for each record: cycle, kind, rule.
// Each stream stalls in STALL cycles out of 100. A record that changes before it is taken ends the run.
module bench;
  parameter TOKENS = 1, INPUTS = 1, TERMINAL_BITS = 1, RULE_BITS = 1, STALL = 0;

  reg clk = 0, rst = 1, token_valid = 0, record_ready = 0, waiting = 0;
  reg [TERMINAL_BITS-1:0] tokens[0:TOKENS-1];
  reg [TERMINAL_BITS-1:0] token;
  reg [RULE_BITS+1:0] offered;
  wire token_ready, record_valid;
  wire [1:0] record_kind;
  wire [RULE_BITS-1:0] record_rule;
  integer seed = 1, cycle = 0, last_record = 0, taken = 0, verdicts = 0;

  grammar_parser parser (.*);

  initial $readmemh("tokens.hex", tokens);
  always #1 clk = !clk;

  always @(posedge clk) begin
    rst <= 0;
    if (!rst) begin
      cycle = cycle + 1;
      if (waiting && {record_valid, record_kind, record_rule} !== {1'b1, offered}) $fatal(1, "a record was withdrawn");
      if (cycle - last_record > 1000 + 100 * TOKENS) $fatal(1, "the parser has stalled");
      {waiting, offered} = {record_valid && !record_ready, record_kind, record_rule};
      if (record_valid && record_ready) begin
        $display("%0d %0d %0d", cycle, record_kind, record_rule);
        last_record = cycle;
        if (record_kind != 0) verdicts = verdicts + 1;
        if (verdicts == INPUTS) $finish;
      end
      if (token_valid && token_ready) taken = taken + 1;
      if (!token_valid || token_ready) begin
        if (taken < TOKENS && {$random(seed)} % 100 >= STALL) {token_valid, token} <= {1'b1, tokens[taken]};
        else {token_valid, token} <= {1'b0, {TERMINAL_BITS{1'bx}}};
      end
      record_ready <= {$random(seed)} % 100 >= STALL;
    end
  end
endmodule
