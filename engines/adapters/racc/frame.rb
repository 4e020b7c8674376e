def observe(source, test)
  parser = build(source)
  return ['builds', {}] unless test['input']
  test['history'].each { |earlier| parser.parse(earlier) }
  result = parser.parse(test['input'])
  [result.delete(:accepted) ? 'accepts' : 'rejects', result]
rescue Refused => refusal
  ['refuses', { reason: refusal.message }]
end

def main(source, test)
  require 'timeout'
  outcome, said =
    begin
      Timeout.timeout(10) { observe(source, test) }
    rescue Timeout::Error
      ['hangs', { reason: 'no answer in 10 s' }]
    rescue StandardError, ScriptError, SystemStackError, NoMemoryError => error
      ['crashes', { reason: "#{error.class}: #{error.message}" }]
    end
  trees = test['trees'].map { |tree| JSON.parse(tree, max_nesting: false) }
  # Each is the lowest and the highest position that is right.
  errors = test.dig('positions', 'errors')&.map { |error| error['at'] }
  puts "Racc #{Racc::VERSION}"
  puts "expected: #{test['outcomes'].join(' or ')} #{errors ? "at #{errors}" : test['trees'].join(' or ')}"
  puts "actual:   #{outcome} #{JSON.generate(said, max_nesting: false)}"
  exit 1 unless test['outcomes'].include?(outcome)
  exit 1 if outcome == 'accepts' && trees.any? && !trees.include?(said[:trees][0])
  exit 1 if outcome == 'rejects' && errors&.none? { |at| at.nil? || said[:errorAt].between?(*at) }
end
