// Joins the board's top level to standard input and output through its two pins, a bit at a time.
// The host here keeps its own time, not the device's clock, and sends 2% too fast.
module bench;
  parameter STACK = 0, STATES = 0, TERMINALS = 0, NONTERMINALS = 0, RULES = 0, PAYLOAD = 0, BAUD = 0;
  localparam STDIN = 32'h8000_0000, STDOUT = 32'h8000_0001;
  localparam CLOCK_HZ = 12_000_000, CYCLE = 1000;
  localparam real BIT = 1.0 * CYCLE * CLOCK_HZ / BAUD;

  reg clk = 0, rx = 1;
  wire tx, busy;
  reg [9:0] outgoing;
  reg [7:0] incoming;
  integer next, i;

  gramdiff_uart #(
      .CLOCK_HZ(CLOCK_HZ), .BAUD(BAUD),
      .STACK(STACK), .STATES(STATES), .TERMINALS(TERMINALS), .NONTERMINALS(NONTERMINALS), .RULES(RULES),
      .PAYLOAD(PAYLOAD)
  ) board (
      .clk(clk), .rx(rx), .tx(tx), .busy(busy)
  );

  always #(CYCLE / 2) clk = !clk;

  initial begin
    #(200 * CYCLE);
    forever begin
      next = $fgetc(STDIN);
      if (next < 0) $finish;
      outgoing = {1'b1, next[7:0], 1'b0};
      for (i = 0; i < 10; i = i + 1) begin
        rx = outgoing[i];
        #(0.98 * BIT);
      end
      // Reading blocks the whole simulation, so the reply to a frame must be out first.
      if (next == 8'h7E) #(2 * BIT);
      if (busy) begin
        wait (!busy);
        #(11 * BIT) $fflush(STDOUT);
      end
    end
  end

  always @(negedge tx) begin
    #(BIT / 2);
    repeat (8) #(BIT) incoming = {tx, incoming[7:1]};
    #(BIT) if (tx) $fwrite(STDOUT, "%c", incoming);
  end
endmodule
