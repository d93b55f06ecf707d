# Answers the questions of engines.hpp for Ruby. Usage: ruby -W0 engine.rb FILE
FLAGS = { "i" => Regexp::IGNORECASE, "x" => Regexp::EXTENDED, "m" => Regexp::MULTILINE }.freeze

def ask(pattern, flags, texts)
  regex = Regexp.new(pattern, flags.chars.sum { |letter| FLAGS.fetch(letter) } | Regexp::FIXEDENCODING)
  texts.map do |text|
    found = regex.match(text)
    "?;#{found ? (0...found.size).map { |i| found.begin(i) ? found.offset(i).join("-") : "x" }.join(",") : "none"}"
  end
rescue RegexpError
  ["error"]
end

File.foreach(ARGV[0]) do |line|
  pattern, flags, *texts = line.split.map { |field| [field[1..]].pack("H*").force_encoding("UTF-8") }
  puts ask(pattern, flags, texts).join(" ")
end
