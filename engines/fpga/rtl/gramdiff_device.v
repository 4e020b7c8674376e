// The wire protocol of docs/fpga-protocol.md around the LR core, on two byte streams.
// It handles one request at a time: while `rx_ready` is high it has nothing to do or to send.
module gramdiff_device #(
    parameter STACK = 1024,
    parameter STATES = 128,
    parameter TERMINALS = 32,  // the end of input included
    parameter NONTERMINALS = 32,
    parameter RULES = 128,
    parameter PAYLOAD = 1024  // bytes in a frame; a power of two from 64 to 32768
) (
    input wire clk,
    input wire rst,

    input  wire       rx_valid,
    output wire       rx_ready,
    input  wire [7:0] rx_data,

    output wire       tx_valid,
    input  wire       tx_ready,
    output wire [7:0] tx_data
);
  localparam STATE_BITS = $clog2(STATES), TERMINAL_BITS = $clog2(TERMINALS), RULE_BITS = $clog2(RULES);
  localparam [7:0] VERSION = 1;
  localparam [7:0] IDENTIFY = 1, RESET = 2, LOAD = 3, PARSE = 4;
  localparam [6:0] OK = 0, MORE = 1, LIMIT = 3, STALLED = 4, MALFORMED = 5, DAMAGED = 6, OUT_OF_STEP = 7;
  localparam [3:0] IDLE = 0, DISPATCH = 1, DESCRIBE = 2, FLAGS = 3, FILL = 4, RUN = 5, COUNT = 6, SEND = 7, SENDING = 8;

  // Define this for a core of your own that has no `shifted` port.
`ifdef CORE_WITHOUT_SHIFTED
  localparam [0:0] HAS_POSITIONS = 0;
`else
  localparam [0:0] HAS_POSITIONS = 1;
`endif

  // The answer to IDENTIFY, last field first.
  localparam [4:0] IDENTITY_WORDS = 24;
  localparam [511:0] IDENTITY = {
    128'd0,
    "1 erocRL",
    32'd0,  // no limit on the length of a rule
    32'd0 + RULES[31:0],
    32'd0 + NONTERMINALS[31:0],
    32'd0 + TERMINALS[31:0],
    32'd0 + STATES[31:0],
    32'd0,  // nor on symbols as a whole
    32'd0 + STACK[31:0],
    32'd0,  // nor on tokens
    PAYLOAD[15:0],
    14'd0,
    HAS_POSITIONS,
    1'b1,  // it reports reductions
    16'd3,  // LALR(1)
    16'd0  // it takes tables
  };

  reg [3:0] phase;
  reg [4:0] described;
  reg [9:0] idle_cycles;
  reg is_last_piece, wants_positions, loaded;
  // The last request that was carried out. A `notice` answers any other frame, and leaves all this as it is.
  reg in_step;
  reg [15:0] last_number;
  reg [6:0] status, notice;

  wire arrived, intact, odd, word_valid, drained, has_room;
  wire [7:0] version, command;
  wire [15:0] number, word, words_taken, record;
  wire table_ready, too_large, malformed, whole;
  wire token_ready, record_valid, core_ready, shifted, hold_token, hold_record;
  wire [1:0] record_kind;
  wire [RULE_BITS-1:0] record_rule;
  wire action_read, lhs_read, goto_read;
  wire [STATE_BITS+TERMINAL_BITS-1:0] action_address;
  wire [STATE_BITS+RULE_BITS+1:0] action;
  wire [STATE_BITS-1:0] goto_row, goto_state;

  wire core_rst = rst || (phase == DISPATCH && (command == RESET || command == LOAD));
  wire is_token = word < TERMINALS[15:0];
  wire token_valid = phase == RUN && word_valid && is_token && !hold_token;
  wire record_ready = phase == RUN && has_room && !hold_record;
  wire token_taken = token_valid && token_ready;
  wire record_taken = record_valid && record_ready;
  wire [15:0] core_record = {record_kind, 14'd0} | {{(16 - RULE_BITS) {1'b0}}, record_rule};

  frame_rx #(.PAYLOAD(PAYLOAD)) receiver (
      .clk(clk), .dismiss(rst || (phase == SENDING && !tx_valid)),
      .rx_valid(rx_valid), .rx_ready(rx_ready), .rx_data(rx_data),
      .arrived(arrived), .intact(intact), .version(version), .command(command), .number(number), .odd(odd),
      .word_valid(word_valid), .word_ready(token_taken || phase == FLAGS || (phase == FILL && table_ready)),
      .word(word), .words_taken(words_taken), .drained(drained)
  );

  frame_tx #(.PAYLOAD(PAYLOAD), .VERSION(VERSION)) transmitter (
      .clk(clk), .rst(rst),
      .clear(phase == DISPATCH), .append(record_taken || phase == DESCRIBE || phase == COUNT),
      .word(phase == RUN ? record : phase == COUNT ? words_taken : IDENTITY[{described, 4'd0}+:16]),
      .has_room(has_room),
      .send(phase == SEND), .status(notice != OK ? notice : status), .number(notice == DAMAGED ? 16'd0 : number),
      .bare(notice != OK),
      .tx_valid(tx_valid), .tx_ready(tx_ready), .tx_data(tx_data)
  );

  lr_tables #(.STATES(STATES), .TERMINALS(TERMINALS), .NONTERMINALS(NONTERMINALS), .RULES(RULES)) tables (
      .clk(clk), .restart(rst || (phase == FLAGS && word[0])),
      .word_valid(phase == FILL && word_valid), .word_ready(table_ready), .word(word),
      .too_large(too_large), .malformed(malformed), .whole(whole),
      .action_read(action_read), .action_address(action_address), .action(action),
      .lhs_read(lhs_read), .goto_read(goto_read), .goto_row(goto_row), .goto_state(goto_state)
  );

  lr_core #(.STACK(STACK), .STATE_BITS(STATE_BITS), .TERMINAL_BITS(TERMINAL_BITS), .RULE_BITS(RULE_BITS)) core (
      .clk(clk), .rst(core_rst),
`ifndef CORE_WITHOUT_SHIFTED
      .shifted(shifted),
`endif
      .token_valid(token_valid), .token_ready(token_ready), .token(word[TERMINAL_BITS-1:0]),
      .record_valid(record_valid), .record_ready(core_ready), .record_kind(record_kind), .record_rule(record_rule),
      .action_read(action_read), .action_address(action_address), .action(action),
      .lhs_read(lhs_read), .goto_read(goto_read), .goto_row(goto_row), .goto_state(goto_state)
  );

  error_position position (
      .clk(clk), .rst(core_rst), .wanted(HAS_POSITIONS && wants_positions), .shifted(shifted),
      .core_valid(record_valid), .core_ready(core_ready), .core_record(core_record),
      .record_ready(record_ready), .record(record)
  );

  back_pressure stalls (
      .clk(clk), .restart(core_rst || (record_taken && record[15:14] != 0)),
      .token_valid(token_valid), .token_ready(token_ready), .token(word[7:0]),
      .hold_token(hold_token), .hold_record(hold_record)
  );

  always @(posedge clk) begin
    case (phase)
      RUN: begin
        // The watchdog is what tells a parser that hangs from a link that is dead.
        idle_cycles <= token_taken || record_taken ? 10'd0 : idle_cycles + 1'b1;
        if (drained && token_ready && !record_valid) phase <= COUNT;
        else if (!has_room) {phase, status} <= {COUNT, MORE};
        else if (word_valid && !is_token) {phase, status} <= {COUNT, MALFORMED};
        else if (&idle_cycles) {phase, status} <= {COUNT, STALLED};
      end
      IDLE:
      if (arrived) begin
        {phase, notice} <= {SEND, OK};
        if (!intact) notice <= DAMAGED;
        else if (command[7]) phase <= SENDING;  // the echo of a reply, which must not be answered
        else if (version != VERSION) notice <= MALFORMED;
        else if (command == IDENTIFY || (in_step && number == last_number + 1'b1)) phase <= DISPATCH;
        else if (!in_step || number != last_number) notice <= OUT_OF_STEP;
      end
      SENDING: if (!tx_valid) phase <= IDLE;
      DISPATCH: begin
        {in_step, last_number, status, described, idle_cycles} <= {1'b1, number, OK, 15'd0};
        if (command == IDENTIFY) phase <= DESCRIBE;
        else if (command == RESET) phase <= SEND;
        else if (command == LOAD && !odd && word_valid) phase <= FLAGS;
        else if (command == PARSE && !odd && loaded) phase <= RUN;
        else {phase, status} <= {SEND, MALFORMED};
        if (command == LOAD) loaded <= 0;
      end
      DESCRIBE: begin
        described <= described + 1'b1;
        if (described == IDENTITY_WORDS - 1'b1) phase <= SEND;
      end
      FLAGS: {phase, wants_positions, is_last_piece} <= {FILL, word[2:1]};
      FILL:
      if (drained && table_ready) begin
        status <= too_large ? LIMIT : malformed || (is_last_piece && !whole) ? MALFORMED : OK;
        loaded <= is_last_piece && whole && !too_large && !malformed;
        phase  <= SEND;
      end
      COUNT: phase <= SEND;
      default: phase <= SENDING;
    endcase

    if (rst) {phase, in_step, loaded} <= {IDLE, 2'd0};
  end
endmodule
