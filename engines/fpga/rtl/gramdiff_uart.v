// The top level for a board: the device behind a UART. The defaults suit the iCE40-HX8K breakout board.
module gramdiff_uart #(
    parameter CLOCK_HZ = 12_000_000,
    parameter BAUD = 115_200,
    parameter STACK = 1024,
    parameter STATES = 128,
    parameter TERMINALS = 32,
    parameter NONTERMINALS = 32,
    parameter RULES = 128,
    parameter PAYLOAD = 1024
) (
    input  wire clk,
    input  wire rx,
    output wire tx,
    output wire busy  // for an LED
);
  localparam CLOCKS_PER_BIT = (CLOCK_HZ + BAUD / 2) / BAUD;

  // The board has no reset button, so the design holds itself in reset for its first 128 cycles. That also
  // outlasts the time after configuration in which an iCE40's block RAM reads as zeros.
  reg [7:0] age = 0;
  wire rst = !age[7];
  always @(posedge clk) if (rst) age <= age + 1'b1;

  wire rx_valid, rx_ready, tx_valid, tx_ready;
  wire [7:0] rx_data, tx_data;
  assign busy = !rx_ready;

  uart_rx #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) from_host (
      .clk(clk), .rst(rst), .line(rx), .valid(rx_valid), .ready(rx_ready), .data(rx_data)
  );

  gramdiff_device #(
      .STACK(STACK), .STATES(STATES), .TERMINALS(TERMINALS), .NONTERMINALS(NONTERMINALS), .RULES(RULES),
      .PAYLOAD(PAYLOAD)
  ) device (
      .clk(clk), .rst(rst),
      .rx_valid(rx_valid), .rx_ready(rx_ready), .rx_data(rx_data),
      .tx_valid(tx_valid), .tx_ready(tx_ready), .tx_data(tx_data)
  );

  uart_tx #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) to_host (
      .clk(clk), .rst(rst), .valid(tx_valid), .ready(tx_ready), .data(tx_data), .line(tx)
  );
endmodule
