// The core's three tables in block RAM, and the loader that fills them from a table image, a word at a time.
// docs/fpga-protocol.md describes the image. Nothing that is out of range is written: it sets a flag until `restart`.
module lr_tables #(
    parameter STATES = 128,
    parameter TERMINALS = 32,
    parameter NONTERMINALS = 32,
    parameter RULES = 128
) (
    input wire clk,

    input  wire        restart,
    input  wire        word_valid,
    output wire        word_ready,
    input  wire [15:0] word,
    output reg         too_large,
    output reg         malformed,
    output wire        whole,       // the image could end here

    input  wire                                        action_read,
    input  wire [$clog2(STATES)+$clog2(TERMINALS)-1:0] action_address,
    output reg  [    $clog2(STATES)+$clog2(RULES)+1:0] action,
    input  wire                                        lhs_read,
    input  wire                                        goto_read,
    input  wire [                  $clog2(STATES)-1:0] goto_row,
    output reg  [                  $clog2(STATES)-1:0] goto_state
);
  localparam STATE_BITS = $clog2(STATES), RULE_BITS = $clog2(RULES);
  localparam TERMINAL_BITS = $clog2(TERMINALS), NONTERMINAL_BITS = $clog2(NONTERMINALS);
  localparam COLUMN_BITS = TERMINAL_BITS > NONTERMINAL_BITS ? TERMINAL_BITS : NONTERMINAL_BITS;
  localparam [15:0] SHIFT = 1, REDUCE = 2, ACCEPT = 3, GOTO = 4, RULE = 5;
  localparam [1:0] COLLECT = 0, CHECK = 1, WRITE = 2, CLEAR = 3;

  (* no_rw_check *) reg [STATE_BITS+RULE_BITS+1:0] actions[0:(STATES<<TERMINAL_BITS)-1];
  (* no_rw_check *) reg [STATE_BITS-1:0] gotos[0:(STATES<<NONTERMINAL_BITS)-1];
  (* no_rw_check *) reg [NONTERMINAL_BITS-1:0] left_sides[0:RULES-1];
  reg [NONTERMINAL_BITS-1:0] lhs;

  // One entry. The first of an image holds the numbers of states, terminals, nonterminals and rules instead.
  reg [15:0] kind, row, column, value;
  reg [1:0] collected, phase;
  reg sized;
  reg [15:0] states;
  // The last rule entry. Only a rule that is never reduced can be as long as the number of states.
  reg [RULE_BITS-1:0] rule;
  reg [STATE_BITS-1:0] rule_length;
  reg reducible;

  wire fits = kind <= STATES[15:0] && row <= TERMINALS[15:0] && column <= NONTERMINALS[15:0] && value <= RULES[15:0];
  wire is_action = kind == SHIFT || kind == REDUCE || kind == ACCEPT;
  wire in_range = (is_action || kind == GOTO || kind == RULE)
      && row < (kind == RULE ? RULES[15:0] : states)
      && column < (is_action ? TERMINALS[15:0] : NONTERMINALS[15:0])
      && (kind == REDUCE ? reducible && value == {{(16 - RULE_BITS) {1'b0}}, rule} : kind == RULE || value < states);
  wire [STATE_BITS-1:0] operand = kind == REDUCE ? rule_length : value[STATE_BITS-1:0];

  assign word_ready = phase == COLLECT;
  assign whole = sized && collected == 0;

`ifndef SYNTHESIS
  integer i;
  initial begin
    for (i = 0; i < STATES << TERMINAL_BITS; i = i + 1) actions[i] = 0;
    for (i = 0; i < STATES << NONTERMINAL_BITS; i = i + 1) gotos[i] = 0;
    for (i = 0; i < RULES; i = i + 1) left_sides[i] = 0;
  end
`endif

  always @(posedge clk) begin
    if (action_read) action <= actions[action_address];
    if (lhs_read) lhs <= left_sides[action[RULE_BITS-1:0]];
    if (goto_read) goto_state <= gotos[{goto_row, lhs}];

    case (phase)
      COLLECT:
      if (word_valid && !too_large && !malformed) begin
        {value, column, row, kind} <= {word, value, column, row};
        collected <= collected + 1'b1;
        if (collected == 3) phase <= CHECK;
      end
      CHECK:
      if (sized) begin
        malformed <= !in_range;
        phase <= in_range ? WRITE : COLLECT;
      end else begin
        // Clearing writes an entry of zeros to every cell of the rows that the image will use.
        {value, column, row, kind} <= {32'd0, kind - 1'b1, 16'd0};
        states <= kind;
        sized <= 1;
        too_large <= !fits;
        malformed <= kind == 0;
        phase <= fits && kind != 0 ? CLEAR : COLLECT;
      end
      default: begin
        if (is_action || phase == CLEAR)
          actions[{row[STATE_BITS-1:0], column[TERMINAL_BITS-1:0]}] <= {kind[1:0], operand, value[RULE_BITS-1:0]};
        if (kind == GOTO || phase == CLEAR)
          gotos[{row[STATE_BITS-1:0], column[NONTERMINAL_BITS-1:0]}] <= value[STATE_BITS-1:0];
        if (kind == RULE) begin
          left_sides[row[RULE_BITS-1:0]] <= column[NONTERMINAL_BITS-1:0];
          {rule, rule_length, reducible} <= {row[RULE_BITS-1:0], value[STATE_BITS-1:0], value < states};
        end
        column <= column + 1'b1;
        if (&column[COLUMN_BITS-1:0]) row <= row - 1'b1;
        if (phase == WRITE || (row == 0 && &column[COLUMN_BITS-1:0])) phase <= COLLECT;
      end
    endcase

    if (restart) {phase, collected, sized, too_large, malformed, reducible} <= 0;
  end
endmodule
