# Builds grammar.slif. With --parse, it then reads an input a line, and answers with a line of JSON.
require './glue.pl';

open my $file, '<:utf8', 'grammar.slif' or die $!;
my $parser = build(do { local $/; <$file> });
$parser->{grammar} or print("refused: $parser->{reason}\n"), exit 1;

sub decoded {
    my $text = $_[0] =~ s/%(..)/chr hex $1/ger;
    utf8::decode($text);
    return $text;
}

exit if !@ARGV;
while (my $line = <STDIN>) {
    chomp $line;
    my $answer = parse($parser, $line =~ s/(^| )\.$// ? [map { decoded($_) } split / /, $line] : decoded($line));
    utf8::encode($answer);
    print "$answer\n";
}
