// Joins the device to standard input and output under Verilator, with random gaps on both byte streams.
#include <cstdint>
#include <cstdio>

#include "Vgramdiff_device.h"

int main() {
  Vgramdiff_device device;
  uint32_t noise = 1;
  bool unflushed = false;
  for (uint64_t cycle = 0;; cycle++) {
    noise = noise * 1664525 + 1013904223;
    device.rst = cycle < 4;
    device.tx_ready = (noise >> 30) != 0;
    // Reading blocks the whole simulation, so it waits for the device to be idle.
    if (!device.rst && !device.rx_valid && device.rx_ready && !device.tx_valid && (noise >> 28 & 3) != 0) {
      if (unflushed) fflush(stdout);
      unflushed = false;
      const int next = getchar();
      if (next == EOF) return 0;
      device.rx_valid = 1;
      device.rx_data = next;
    }
    device.clk = 0;
    device.eval();
    const bool taken = device.rx_valid && device.rx_ready;
    if (!device.rst && device.tx_valid && device.tx_ready) {
      putchar(device.tx_data);
      unflushed = true;
    }
    device.clk = 1;
    device.eval();
    if (taken) device.rx_valid = 0;
  }
}
