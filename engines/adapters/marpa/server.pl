# Runs glue.pl for the adapter: a JSON request a line, and an answer a line. The argument lists edits to Marpa.
use strict;
use warnings;
use Config;
use File::Basename 'dirname';
use JSON::PP;

my $json = JSON::PP->new->allow_nonref;
my @edits = @{ $json->decode(shift) };

unshift @INC, sub {
    my (undef, $file) = @_;
    my @own = grep { $_->{file} eq $file } @edits or return;
    my ($found) = grep {-f} map {"$_/$file"} grep { !ref } @INC;
    open my $handle, '<', $found or die "$found: $!";
    my $text = do { local $/; <$handle> };
    for my $edit (@own) {
        my $after = $edit->{after} =~ s/\$&/$edit->{before}/gr;
        $text =~ s/\Q$edit->{before}\E/$after/;
    }
    open my $edited, '<', \$text or die $!;
    return $edited;
};
require(dirname(__FILE__) . '/glue.pl');

my $parser;

# JSON::PP takes longer than most parses, so it gets only requests that have an escape.
sub request_in {
    my ($line) = @_;
    return $json->decode($line) if $line =~ /\\/ || $line !~ /^\{"input":(.)/;
    my $is_list = $1 eq '[';
    my (undef, @strings) = $line =~ /"([^"]*)"/g;
    return { input => $is_list ? \@strings : $strings[0] };
}

# The source of the last grammar that was built, for the process that takes over after a crash.
open my $saved, '+>', undef or die $!;

sub answer_to {
    my ($request) = @_;
    return parse($parser, $request->{input}) if exists $request->{input};
    $parser = build($request->{source});
    return qq({"ok":false,"reason":"$parser->{reason}"}) if !$parser->{grammar};
    utf8::encode(my $bytes = $request->{source});
    truncate $saved, 0 and sysseek $saved, 0, 0 and syswrite $saved, $bytes or die $!;
    return '{"ok":true}';
}

sub crash { $json->encode({ crash => { name => 'Error', message => "$_[0]" } }) }

sub serve {
    while (my $line = <STDIN>) {
        utf8::decode($line);
        my $answer = eval { answer_to(request_in($line)) } // crash($@);
        utf8::encode($answer);
        print "$answer\n";
    }
    exit;
}

# Marpa can die on most inputs of a grammar, and a fork costs far less than a new Perl.
$| = 1;
my $built = '';
while (1) {
    serve() if !(fork() // die $!);
    wait;
    my $signal = $? & 127 or exit $? >> 8;
    print crash('Marpa was killed by SIG' . (split / /, $Config{sig_name})[$signal]), "\n";
    sysseek $saved, 0, 0;
    sysread $saved, my $source, (-s $saved) || 0;
    utf8::decode($source);
    $parser = build($built = $source) if $source ne $built;
}
