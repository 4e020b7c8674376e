use strict;
use warnings;
use feature 'unicode_strings';
use Marpa::R2;

# No input that is sent has nearly as many.
my $MOST_TREES = 20_000;
my $REFUSAL = qr/Cycles in grammar|Unproductive start symbol|Counted nullables confuse Marpa/;

# The grammar and its loops' separators, or else why Marpa refuses it. Its names never need an escape in JSON.
sub build {
    my ($source) = @_;
    open my $warnings, '>:utf8', \my $unread or die $!;
    my $grammar = eval { Marpa::R2::Scanless::G->new({ source => \$source, trace_file_handle => $warnings }) };
    return { grammar => $grammar, separators => { $source =~ /^<(.+?)> ::= .* separator => <(.+?)>/mg } } if $grammar;
    return { reason => $1 } if $@ =~ /($REFUSAL)/;
    die $@;
}

# A token is [symbol], and a node [symbol, start, length, children]. A sequence gives its items without the separators.
# Adds the tree's spans to $spans, if that is given. No recursion: trees can be deep.
sub tree_json {
    my ($root, $separators, $spans) = @_;
    my ($json, @pending) = ('', $root);
    while (@pending) {
        my $node = pop @pending;
        if    (!ref $node)  { $json .= $node // ',null' }
        elsif (@$node == 1) { $json .= qq(,"$node->[0]") }
        else {
            my ($symbol, $start, $length, @children) = @$node;
            next if !$length && $node != $root;
            @children = () if !$length;    # What a nulled symbol has in their place is not documented.
            if ($symbol !~ / \d+\z/) {
                $json .= qq(,["$symbol");
                push @pending, ']';
                push @$spans, $length ? [$start, $start + $length] : undef if $spans;
            }
            if (defined(my $separator = $separators->{$symbol})) {
                @children = map { ([$separator], $_) } @children;
                shift @children;
            }
            push @pending, reverse @children;
        }
    }
    return substr $json, 1;
}

# The result, as JSON, for a text or for a reference to a list of terminals. Those are read as "a;b;".
sub parse {
    my ($parser, $input) = @_;
    my $text = ref $input ? join '', map {"$_;"} @$input : $input;
    my $recce = Marpa::R2::Scanless::R->new(
        { grammar => $parser->{grammar}, rejection => 'event', exhaustion => 'event', too_many_earley_items => 0 });
    $recce->read(\$text);

    # An offset that is no token's edge becomes -1.
    my ($end, $count, %tokens_before) = (0, 0, 0 => 0);
    $tokens_before{ $end += 1 + length } = ++$count for ref $input ? @$input : ();
    my $position = sub { ref $input ? $tokens_before{ $_[0] } // -1 : $_[0] };
    my $places = sub { ref $input ? '' : join ',', map { '[' . join(',', $_, $recce->line_column($_)) . ']' } @_ };

    my $stopped = @{ $recce->events };
    my (@trees, @spans);
    while (!$stopped && @trees < $MOST_TREES and my $value = $recce->value) {
        push @trees, tree_json($$value, $parser->{separators}, @trees ? undef : \@spans);
    }
    if (@trees) {
        # At the end of the text Marpa counts one column on, also after a line end, as its docs say.
        my %offsets = map { $_ => 1 } grep { $_ < length $text } map { @{ $_ // [] } } @spans;
        return sprintf '{"accepted":true,"trees":[%s],"spans":[%s],"places":[%s]}', join(',', @trees),
            join(',', map { $_ ? '[' . join(',', map { $position->($_) } @$_) . ']' : 'null' } @spans),
            $places->(sort { $a <=> $b } keys %offsets);
    }
    my $at = $recce->pos;
    my @expected = map {qq("$_")} sort @{ $recce->terminals_expected };
    push @expected, 'null' if $stopped && $recce->ambiguity_metric;
    return sprintf '{"accepted":false,"errorAt":%d,"expected":[%s],"places":[%s]}', $position->($at),
        join(',', @expected), $places->(grep { $_ < length $text } $at);
}

1;
