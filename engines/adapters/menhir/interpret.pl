# Runs Menhir's interpreter with these arguments, and answers each line of tokens with a line of JSON.
use strict;
use IPC::Open3;

$| = 1;
my @switches = qw(--interpret --interpret-show-cst --trace);
my $pid = open3(my $sentences, my $printed, undef, $ENV{MENHIR} || 'menhir', @switches, @ARGV);
my @last;

sub next_line {
  my $line = <$printed>;
  return $line if defined $line;
  waitpid $pid, 0;
  die 'menhir ', $? & 127 ? 'was killed by signal ' . ($? & 127) : 'exited with status ' . ($? >> 8), ": @last";
}

# Reads a tree such as "[s: A [list(B): B [list(B):]]]". A rule of the standard library makes no node.
sub tree {
  my ($json, @open) = ('');
  do {
    # A deep tree is mostly indentation, which is much quicker to strip than to search.
    for (next_line() =~ s/^ +//r =~ /\]|[^\s\]]+/g) {
      if ($_ eq ']') {
        $json .= ']' if pop @open;
      } elsif (/^\[(.*):$/) {
        my $name = $1;
        push @open, index($name, '(') < 0;
        $json .= qq(,["$name") if $open[-1];
      } else {
        $json .= qq(,"$_");
      }
    }
  } while @open;
  return substr $json, 1;
}

while (my $input = <STDIN>) {
  $input =~ s/ ?\.$//;
  print $sentences $input;
  # The error is at the first token that the trace does not show as shifted.
  my ($shifted, $line) = (0);
  until (($line = next_line()) =~ /^(ACCEPT|REJECT|OVERSHOOT)$/) {
    $shifted++ if $line =~ /^Shifting \(/;
    shift @last if push(@last, $line) > 5;
  }
  # Each input has an end token, so nothing should ask for more.
  die "menhir read past the end token\n" if $line eq "OVERSHOOT\n";
  print $line eq "ACCEPT\n" ? tree() : qq({"accepted":false,"errorAt":$shifted}), "\n";
}
