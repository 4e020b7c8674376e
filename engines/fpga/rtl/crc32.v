// The CRC-32 of Ethernet and zlib, a byte a cycle. `remainder` is the checksum before its final inversion.
module crc32 (
    input  wire        clk,
    input  wire        restart,
    input  wire        take,
    input  wire [ 7:0] data,
    output reg  [31:0] remainder
);
  function [31:0] divided(input [31:0] dividend);
    integer i;
    begin
      divided = dividend;
      for (i = 0; i < 8; i = i + 1) divided = divided[0] ? (divided >> 1) ^ 32'hEDB88320 : divided >> 1;
    end
  endfunction

  always @(posedge clk)
    if (restart) remainder <= 32'hFFFFFFFF;
    else if (take) remainder <= divided(remainder ^ {24'd0, data});
endmodule
