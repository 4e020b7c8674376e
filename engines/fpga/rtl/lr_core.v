// An LR automaton and its stack. A shift takes one cycle and a reduction three.
//
// Token 0 ends an input. Each input gives a record for each reduction, children before parents, and then, once its end
// has been taken, exactly one verdict. A stream moves on a rising edge at which valid and ready are both high.
//
// The tables are outside, so that they can be RAM or ROM. Each answers one cycle after its read signal, and holds the
// answer until the next.
module lr_core #(
    parameter STACK = 1024,  // entries, the initial state included
    parameter STATE_BITS = 7,
    parameter TERMINAL_BITS = 5,
    parameter RULE_BITS = 7
) (
    input wire clk,
    input wire rst,

    input  wire                     token_valid,
    output wire                     token_ready,
    input  wire [TERMINAL_BITS-1:0] token,

    output reg                  record_valid,
    input  wire                 record_ready,
    output reg  [          1:0] record_kind,
    output reg  [RULE_BITS-1:0] record_rule,

    // High for one cycle for each token that is shifted. Before a reject, that counts the tokens before the error.
    output wire shifted,

    // An action is {kind, operand, rule}. The operand is the state to shift to, or the length of the rule to reduce;
    // a rule is always shorter than the number of states.
    output wire                                action_read,
    output wire [STATE_BITS+TERMINAL_BITS-1:0] action_address,
    input  wire [    STATE_BITS+RULE_BITS+1:0] action,

    // The goto table's column is the left-hand side of the rule in `action`, looked up at `lhs_read`.
    output wire                  lhs_read,
    output wire                  goto_read,
    output reg  [STATE_BITS-1:0] goto_row,
    input  wire [STATE_BITS-1:0] goto_state
);
  localparam TOP_BITS = $clog2(STACK);
  localparam LAST = STACK - 1;
  localparam [1:0] SHIFT = 1, REDUCE = 2, ACCEPT = 3;
  localparam [1:0] REDUCED = 0, ACCEPTED = 1, REJECTED = 2, OVERFLOWED = 3;
  localparam [2:0] START = 0, FETCH = 1, ACT = 2, GOTO = 3, PUSH = 4, DRAIN = 5;

  (* no_rw_check *) reg [STATE_BITS-1:0] stack[0:STACK-1];
  reg [TOP_BITS-1:0] top;
  reg [STATE_BITS-1:0] state;
  reg [TERMINAL_BITS-1:0] lookahead;
  reg [2:0] phase;
  reg [1:0] verdict;

  wire [1:0] kind = action[STATE_BITS+RULE_BITS+:2];
  wire [STATE_BITS-1:0] operand = action[RULE_BITS+:STATE_BITS];
  wire [TOP_BITS-1:0] pops;
  generate
    if (TOP_BITS > STATE_BITS) begin : deep
      assign pops = {{(TOP_BITS - STATE_BITS) {1'b0}}, operand};
    end else begin : shallow
      assign pops = operand[TOP_BITS-1:0];
    end
  endgenerate

  wire full = top == LAST[TOP_BITS-1:0];
  wire may_record = !record_valid || record_ready;
  wire shifting = phase == ACT && kind == SHIFT && !full;
  wire reducing = phase == ACT && kind == REDUCE && may_record;
  wire pushing = phase == PUSH && !full;
  wire [TOP_BITS-1:0] above = phase == START ? 0 : top + 1'b1;
  wire [TOP_BITS-1:0] below = top - pops;
  wire [STATE_BITS-1:0] next = phase == ACT ? operand : phase == PUSH ? goto_state : phase == START ? 0 : state;

  assign token_ready = shifting || phase == FETCH || (phase == DRAIN && lookahead != 0);
  assign shifted = shifting;
  assign action_read = pushing || (token_valid && (shifting || phase == FETCH));
  assign action_address = {next, phase == PUSH ? lookahead : token};
  assign lhs_read = reducing;
  assign goto_read = phase == GOTO;

`ifndef SYNTHESIS
  // As block RAM starts. A simulator's unknown bits would turn a fault of the parser into a silent device.
  integer i;
  initial for (i = 0; i < STACK; i = i + 1) stack[i] = 0;
`endif

  always @(posedge clk) begin
    if (record_ready) record_valid <= 0;
    if (token_valid && token_ready) lookahead <= token;
    if (shifting || pushing || phase == START) begin
      stack[above] <= next;
      top <= above;
      state <= next;
    end
    if (reducing) begin
      goto_row <= stack[below];
      top <= below;
      record_valid <= 1;
      record_kind <= REDUCED;
      record_rule <= action[RULE_BITS-1:0];
    end

    case (phase)
      ACT:
      if (shifting) phase <= token_valid ? ACT : FETCH;
      else if (reducing) phase <= GOTO;
      else if (kind != REDUCE) begin
        verdict <= kind == ACCEPT ? ACCEPTED : kind == SHIFT ? OVERFLOWED : REJECTED;
        phase   <= DRAIN;
      end
      GOTO: phase <= PUSH;
      PUSH: begin
        verdict <= OVERFLOWED;
        phase   <= full ? DRAIN : ACT;
      end
      FETCH: if (token_valid) phase <= ACT;
      DRAIN:
      if (lookahead == 0 && may_record) begin
        record_valid <= 1;
        record_kind <= verdict;
        record_rule <= 0;
        phase <= START;
      end
      default: if (may_record) phase <= FETCH;
    endcase

    if (rst) begin
      phase <= START;
      record_valid <= 0;
    end
  end
endmodule
