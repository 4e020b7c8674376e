// Eight data bits, no parity, one stop bit. A byte that is not taken before the next one ends is lost.
module uart_rx #(
    parameter CLOCKS_PER_BIT = 104
) (
    input  wire       clk,
    input  wire       rst,
    input  wire       line,
    output reg        valid,
    input  wire       ready,
    output reg  [7:0] data
);
  localparam TIMER_BITS = $clog2(CLOCKS_PER_BIT);
  localparam WHOLE = CLOCKS_PER_BIT - 1, HALF = CLOCKS_PER_BIT / 2 - 1;

  // The line is not in this clock's domain, so it passes two flip-flops. The third finds a falling edge.
  reg [2:0] samples;
  reg [TIMER_BITS-1:0] timer;
  reg [3:0] bits_left;
  reg [7:0] bits;
  wire level = samples[1];

  always @(posedge clk) begin
    samples <= {samples[1:0], line};
    if (ready) valid <= 0;
    if (bits_left == 0) begin
      if (samples[2] && !level) {bits_left, timer} <= {4'd10, HALF[TIMER_BITS-1:0]};
    end else if (timer != 0) timer <= timer - 1'b1;
    else begin
      timer <= WHOLE[TIMER_BITS-1:0];
      bits <= {level, bits[7:1]};
      // A start bit that has ended by its middle was a glitch.
      bits_left <= bits_left == 10 && level ? 4'd0 : bits_left - 1'b1;
      if (bits_left == 1 && level) {valid, data} <= {1'b1, bits};
    end
    if (rst) {valid, bits_left} <= 0;
  end
endmodule
