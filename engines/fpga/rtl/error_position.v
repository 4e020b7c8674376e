// Passes the core's records on, and puts two before each reject: the number of tokens that it shifted, high half first.
module error_position (
    input wire clk,
    input wire rst,
    input wire wanted,
    input wire shifted,

    input  wire        core_valid,
    output wire        core_ready,
    input  wire [15:0] core_record,

    // Valid whenever the core's record is.
    input  wire        record_ready,
    output wire [15:0] record
);
  localparam [1:0] REDUCED = 0, REJECTED = 2;

  reg [27:0] shifts;
  reg [1:0] halves_sent;
  wire telling = wanted && core_record[15:14] == REJECTED && !halves_sent[1];

  assign core_ready = record_ready && !telling;
  assign record = telling ? {REDUCED, halves_sent[0] ? shifts[13:0] : shifts[27:14]} : core_record;

  always @(posedge clk) begin
    if (shifted) shifts <= shifts + 1'b1;
    if (core_valid && record_ready && telling) halves_sent <= halves_sent + 1'b1;
    if (rst || (core_valid && core_ready && core_record[15:14] != REDUCED)) {shifts, halves_sent} <= 0;
  end
endmodule
