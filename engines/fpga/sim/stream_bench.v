// Joins the device to standard input and output under Icarus Verilog, with random gaps on both byte streams.
module bench;
  parameter STACK = 0, STATES = 0, TERMINALS = 0, NONTERMINALS = 0, RULES = 0, PAYLOAD = 0;
  localparam STDIN = 32'h8000_0000, STDOUT = 32'h8000_0001;

  reg clk = 0, rst = 1, rx_valid = 0, tx_ready = 0, unflushed = 0;
  reg [7:0] rx_data = 0;
  wire rx_ready, tx_valid;
  wire [7:0] tx_data;
  integer seed = 1, noise, next;

  gramdiff_device #(
      .STACK(STACK), .STATES(STATES), .TERMINALS(TERMINALS), .NONTERMINALS(NONTERMINALS), .RULES(RULES),
      .PAYLOAD(PAYLOAD)
  ) device (
      .clk(clk), .rst(rst),
      .rx_valid(rx_valid), .rx_ready(rx_ready), .rx_data(rx_data),
      .tx_valid(tx_valid), .tx_ready(tx_ready), .tx_data(tx_data)
  );

  always #1 clk = !clk;
  initial #8 rst = 0;

  // Reading blocks the whole simulation, so it waits for the device to be idle, and never follows a flag at once:
  // the device needs a cycle to show that it has a frame.
  always @(posedge clk)
    if (!rst) begin
      noise = $random(seed);
      if (tx_valid && tx_ready) begin
        $fwrite(STDOUT, "%c", tx_data);
        unflushed = 1;
      end
      tx_ready <= noise[11:8] != 0;
      if (rx_ready && !tx_valid) begin
        if ((rx_valid && rx_data == 8'h7E) || noise[15:12] == 0) rx_valid <= 0;
        else begin
          if (unflushed) $fflush(STDOUT);
          unflushed = 0;
          next = $fgetc(STDIN);
          if (next < 0) $finish;
          {rx_valid, rx_data} <= {1'b1, next[7:0]};
        end
      end
    end
endmodule
