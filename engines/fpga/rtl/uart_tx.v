// Eight data bits, no parity, one stop bit.
module uart_tx #(
    parameter CLOCKS_PER_BIT = 104
) (
    input  wire       clk,
    input  wire       rst,
    input  wire       valid,
    output wire       ready,
    input  wire [7:0] data,
    output wire       line
);
  localparam TIMER_BITS = $clog2(CLOCKS_PER_BIT);
  localparam WHOLE = CLOCKS_PER_BIT - 1;

  reg [TIMER_BITS-1:0] timer;
  reg [3:0] bits_left;
  reg [8:0] bits = 9'h1FF;

  assign ready = bits_left == 0;
  assign line  = bits[0];

  always @(posedge clk) begin
    if (ready) begin
      if (valid) {bits, bits_left, timer} <= {data, 1'b0, 4'd10, WHOLE[TIMER_BITS-1:0]};
    end else if (timer != 0) timer <= timer - 1'b1;
    else {bits, bits_left, timer} <= {1'b1, bits[8:1], bits_left - 1'b1, WHOLE[TIMER_BITS-1:0]};
    if (rst) {bits, bits_left} <= {9'h1FF, 4'd0};
  end
endmodule
