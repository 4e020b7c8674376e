// Stalls both of the core's streams at random, so that every campaign tests the handshakes, on a board too.
// The noise starts afresh with each input and is stirred by its tokens: an input stalls alike when it is replayed.
module back_pressure (
    input  wire       clk,
    input  wire       restart,      // between inputs
    input  wire       token_valid,
    input  wire       token_ready,
    input  wire [7:0] token,
    output wire       hold_token,
    output wire       hold_record
);
  reg [15:0] noise;
  reg running, offered;
  wire taken = token_valid && token_ready;

  // A token that has been offered stays on offer.
  assign hold_token  = running && !offered && noise[3] && noise[9];
  assign hold_record = noise[0];

  always @(posedge clk) begin
    offered <= token_valid && !token_ready;
    if (running || taken) begin
      running <= 1;
      noise   <= (noise >> 1) ^ (noise[0] ? 16'hB400 : 16'd0) ^ (taken ? {token, token} : 16'd0);
    end
    if (restart) {running, offered, noise} <= {2'd0, 16'h5A3C};
  end
endmodule
