# The C runtime that a Ruby finds may be of another release, so the one that is written in Ruby is used.
module Racc
  Racc_No_Extensions = true
end

require 'json'
require 'racc/grammarfileparser'

# A runaway build or parse must not take the machine's memory with it.
Process.setrlimit(:DATA, [2**29, Process.getrlimit(:DATA)[1]].min) if RUBY_PLATFORM.include?('linux')

class Refused < StandardError; end

# Does what the racc command does, and gives an instance of the generated class.
def build(source)
  read = Racc::GrammarFileParser.new.parse(source, 'grammar.y')
  states = Racc::States.new(read.grammar).dfa
  unless source.start_with?('# Conflicts are expected.')
    raise Refused, "#{states.n_srconflicts} shift/reduce conflicts" if states.srconflict_exist?
    raise Refused, "#{states.n_rrconflicts} reduce/reduce conflicts" if states.rrconflict_exist?
  end
  read.params.filename = 'grammar.y'
  read.params.convert_line = true
  home = Module.new
  home.module_eval(Racc::ParserFileGenerator.new(states, read.params).generate_parser, 'grammar.tab.rb')
  home::Parser.new
rescue Racc::CompileError => error
  raise unless error.message.start_with?('Infinite recursion')
  raise Refused, error.message
end
