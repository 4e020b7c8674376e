// Collects one frame and checks it, then offers its payload as a stream of words. It takes no byte until `dismiss`.
module frame_rx #(
    parameter PAYLOAD = 1024  // bytes; a power of two
) (
    input wire clk,
    input wire dismiss,

    input  wire       rx_valid,
    output wire       rx_ready,
    input  wire [7:0] rx_data,

    output reg         arrived,
    output reg         intact,
    output reg  [ 7:0] version,
    output reg  [ 7:0] command,
    output reg  [15:0] number,
    output wire        odd,

    output reg         word_valid,
    input  wire        word_ready,
    output reg  [15:0] word,
    output wire [15:0] words_taken,
    output wire        drained
);
  localparam WORD_BITS = $clog2(PAYLOAD) - 1;
  localparam [7:0] FLAG = 8'h7E, ESCAPE = 8'h7D;
  // What the CRC of any bytes followed by their own checksum comes to.
  localparam [31:0] RESIDUE = 32'hDEBB20E3;

  (* no_rw_check *) reg [15:0] buffer[0:PAYLOAD/2-1];
  reg [15:0] length, stored;
  reg [14:0] fetched;
  reg [2:0] header_bytes, check_bytes;
  reg [7:0] previous;
  reg escaped;

  wire [7:0] data = escaped ? rx_data ^ 8'h20 : rx_data;
  wire take = rx_valid && !arrived && rx_data != FLAG && rx_data != ESCAPE;
  wire [31:0] remainder;
  crc32 crc (.clk(clk), .restart(dismiss), .take(take), .data(data), .remainder(remainder));

  assign rx_ready = !arrived;
  assign odd = length[0];
  assign words_taken = {1'b0, word_valid ? fetched - 1'b1 : fetched};
  assign drained = !word_valid && fetched == length[15:1];

  always @(posedge clk) begin
    if (arrived) begin
      if (!word_valid || word_ready) begin
        word_valid <= fetched != length[15:1];
        if (fetched != length[15:1]) begin
          word <= buffer[fetched[WORD_BITS-1:0]];
          fetched <= fetched + 1'b1;
        end
      end
    end else if (rx_valid) begin
      escaped  <= rx_data == ESCAPE;
      previous <= take ? data : previous;
      if (rx_data == FLAG) begin
        arrived <= header_bytes != 0;
        intact  <= check_bytes == 4 && remainder == RESIDUE && length <= PAYLOAD[15:0];
      end else if (take) begin
        if (header_bytes != 6) begin
          {length, number, command, version} <= {data, length, number, command};
          header_bytes <= header_bytes + 1'b1;
        end else if (stored != length) begin
          if (stored[0]) buffer[stored[WORD_BITS:1]] <= {data, previous};
          stored <= stored + 1'b1;
        end else if (check_bytes != 5) check_bytes <= check_bytes + 1'b1;
      end
    end

    if (dismiss) {arrived, word_valid, escaped, header_bytes, check_bytes, stored, fetched} <= 0;
  end
endmodule
