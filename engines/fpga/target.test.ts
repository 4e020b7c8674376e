import { fpga } from '.';
import { parseTarget } from './target';

test.each([
  ['', { type: 'icarus' }],
  ['verilator?stack=64&rtl=my rtl', { type: 'verilator', stack: 64, rtl: 'my rtl' }],
  ['tcp://board.local:7300', { type: 'tcp', host: 'board.local', port: 7300 }],
  ['tcp://[::1]:7300/?wait=500', { type: 'tcp', host: '::1', port: 7300, wait: 500 }],
  ['serial:///dev/ttyUSB0?baud=115200', { type: 'serial', path: '/dev/ttyUSB0', baud: 115200 }],
  ['serial://COM3', { type: 'serial', path: 'COM3' }],
  ['icarus?class=lr1&compiler=cd a+b && ./c?%20', { type: 'icarus', class: 'lr1', compiler: 'cd a+b && ./c?%20' }],
])('reads fpga:%s', (argument, target) => {
  expect(parseTarget(argument)).toEqual(target);
});

test.each([
  ['vivado', /no transport "vivado".*fpga:verilator/],
  ['tcp://host', /fpga:tcp:\/\/HOST:PORT/],
  ['tcp://host:70000', /no transport/],
  ['serial://', /no transport/],
  ['serial:///dev/x?baud=fast', /baud must be a whole number/],
  ['tcp://host:1?stack=8', /tcp has no option "stack"/],
  ['icarus?__proto__=1', /no option "__proto__"/],
  ['icarus?stack=8&stack=9', /twice/],
  ['icarus?class=glr', /class must be one of/],
  ['icarus?compiler=', /needs a value/],
])('refuses fpga:%s', (argument, message) => {
  expect(() => parseTarget(argument)).toThrow(message);
});

test('only a physical device is exclusive', () => {
  const exclusive = ['verilator', 'uart', 'tcp://host:1', 'serial:///dev/x'].map(fpga.isExclusive!);
  expect(exclusive).toEqual([false, false, true, true]);
});

test('a saved file may name a simulation of the shipped RTL, and nothing else', () => {
  expect(['verilator', 'icarus?stack=8'].every(fpga.isSelfContained!)).toBe(true);
  const others = ['tcp://host:1', 'serial:///dev/x', 'icarus?compiler=x', 'verilator?rtl=x', 'nonsense'];
  expect(others.filter(fpga.isSelfContained!)).toEqual([]);
});
