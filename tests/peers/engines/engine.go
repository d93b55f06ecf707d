// Answers the questions of engines.hpp for Go. Usage: go run engine.go FILE
package main

import (
	"encoding/hex"
	"fmt"
	"os"
	"regexp"
	"strings"
	"unicode/utf8"
)

func ask(pattern string, flags string, texts []string) []string {
	regex, err := regexp.Compile("(?" + flags + ")" + pattern)
	if err != nil {
		return []string{"error"}
	}
	var answers []string
	for _, text := range texts {
		var spans []string
		ends := regex.FindStringSubmatchIndex(text)
		for i := 0; i < len(ends); i += 2 {
			if ends[i] < 0 {
				spans = append(spans, "x")
			} else {
				start, end := utf8.RuneCountInString(text[:ends[i]]), utf8.RuneCountInString(text[:ends[i+1]])
				spans = append(spans, fmt.Sprintf("%d-%d", start, end))
			}
		}
		if ends == nil {
			spans = []string{"none"}
		}
		answers = append(answers, "?;"+strings.Join(spans, ","))
	}
	return answers
}

func main() {
	questions, err := os.ReadFile(os.Args[1])
	if err != nil {
		panic(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(questions)), "\n") {
		fields := strings.Fields(line)
		for i, field := range fields {
			bytes, _ := hex.DecodeString(field[1:])
			fields[i] = string(bytes)
		}
		fmt.Println(strings.Join(ask(fields[0], fields[1], fields[2:]), " "))
	}
}
