# Runs glue.rb for the adapter: a JSON request a line, and an answer a line. The argument lists edits to Racc.
require 'json'

EDITS = JSON.parse(ARGV[0])

# Ruby asks this for each file that it is about to load.
def (RubyVM::InstructionSequence).load_iseq(path)
  edits = EDITS.select { |edit| path.end_with?("/#{edit['file']}") }
  return if edits.empty?
  text = edits.reduce(File.read(path, encoding: 'UTF-8')) do |edited, edit|
    edited.sub(edit['before']) { |before| edit['after'].gsub('$&') { before } }
  end
  compile(text, path, path)
end

require_relative 'glue'

$stdout.sync = true
parser = nil
$stdin.set_encoding('UTF-8').each_line do |line|
  request = JSON.parse(line)
  answer =
    begin
      parser = build(request['source']) if request.key?('source')
      request.key?('input') ? parser.parse(request['input']) : { ok: true }
    rescue Refused => refusal
      { ok: false, reason: refusal.message }
    rescue StandardError, ScriptError, SystemStackError => error
      { crash: { name: error.class.name, message: error.message.dup.force_encoding('UTF-8').scrub[0, 500] } }
    end
  $stdout.write("#{JSON.generate(answer, max_nesting: false)}\n")
end
