// Keeps the payload of the last reply, and sends it as a frame as often as it is asked to.
module frame_tx #(
    parameter PAYLOAD = 1024,  // bytes; a power of two
    parameter [7:0] VERSION = 1
) (
    input wire clk,
    input wire rst,

    input  wire        clear,
    input  wire        append,
    input  wire [15:0] word,
    output wire        has_room,  // for two more words

    // The three fields must hold still from `send` until `tx_valid` falls.
    input wire        send,
    input wire [ 6:0] status,
    input wire [15:0] number,
    input wire        bare,    // without the payload

    output wire       tx_valid,
    input  wire       tx_ready,
    output wire [7:0] tx_data
);
  localparam BYTE_BITS = $clog2(PAYLOAD);
  localparam LAST_WORD = PAYLOAD - 2;
  localparam [7:0] FLAG = 8'h7E, ESCAPE = 8'h7D;
  localparam [2:0] IDLE = 0, OPEN = 1, HEADER = 2, BODY = 3, CHECK = 4, CLOSE = 5;

  (* no_rw_check *) reg [15:0] buffer[0:PAYLOAD/2-1];
  reg [15:0] stored, index, current;
  reg [2:0] part;
  reg escaped;

  wire [15:0] length = bare ? 16'd0 : stored;
  wire [63:0] header = {16'd0, length, number, 1'b1, status, VERSION};
  wire [31:0] remainder;
  wire [7:0] data = part == BODY ? (index[0] ? current[15:8] : current[7:0])
      : part == HEADER ? header[{index[2:0], 3'd0}+:8] : ~remainder[{index[1:0], 3'd0}+:8];
  wire is_flag = part == OPEN || part == CLOSE;
  wire must_escape = !is_flag && !escaped && (data == FLAG || data == ESCAPE);
  wire advance = tx_valid && tx_ready && !must_escape;
  wire [15:0] following = index + 1'b1;
  wire ends_part = part == BODY ? following == stored : part == HEADER ? index == 5 : part != CHECK || index == 3;

  crc32 crc (
      .clk(clk),
      .restart(send),
      .take(advance && (part == HEADER || part == BODY)),
      .data(data),
      .remainder(remainder)
  );

  assign has_room = stored != LAST_WORD[15:0];
  assign tx_valid = part != IDLE;
  assign tx_data  = is_flag ? FLAG : must_escape ? ESCAPE : escaped ? data ^ 8'h20 : data;

  always @(posedge clk) begin
    if (append) begin
      buffer[stored[BYTE_BITS-1:1]] <= word;
      stored <= stored + 16'd2;
    end
    if (clear) stored <= 0;

    if (tx_valid && tx_ready) escaped <= must_escape;
    if (advance) begin
      current <= buffer[part == BODY ? following[BYTE_BITS-1:1] : {(BYTE_BITS - 1) {1'b0}}];
      index <= ends_part ? 16'd0 : following;
      if (ends_part) part <= part == CLOSE ? IDLE : part == HEADER && length == 0 ? CHECK : part + 1'b1;
    end
    if (send) {part, index, escaped} <= {OPEN, 17'd0};
    if (rst) part <= IDLE;
  end
endmodule
