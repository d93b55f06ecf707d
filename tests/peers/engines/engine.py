"""Answers the questions of engines.hpp for Python's re, libpcre2 and grep. Usage: engine.py SYNTAX FILE"""
import ctypes
import os
import re
import subprocess
import sys
import warnings


def spans(pairs):
    return ",".join("x" if start < 0 else f"{start}-{end}" for start, end in pairs)


def ask_python(pattern, flags, texts):
    try:
        regex = re.compile(pattern, sum({re.RegexFlag[letter.upper()] for letter in flags}))
    except (re.error, ValueError, OverflowError):
        return None
    return [f"{int(bool(regex.fullmatch(text)))};{spans(found.regs) if (found := regex.search(text)) else 'none'}"
            for text in texts]


def ask_pcre(pattern, flags, texts):
    pcre, size, pointer = ctypes.CDLL("libpcre2-8.so.0"), ctypes.c_size_t, ctypes.c_void_p
    pcre.pcre2_compile_8.restype = pcre.pcre2_match_data_create_8.restype = pointer
    pcre.pcre2_get_ovector_pointer_8.restype = ctypes.POINTER(ctypes.c_ssize_t)
    source = ((f"(?{flags})" if flags else "") + pattern).encode()
    utf_without_shortcuts, capture_count = 0x80000 | 0x10000 | 0x8000 | 0x4000, 4
    code = pointer(pcre.pcre2_compile_8(source, size(len(source)), utf_without_shortcuts, ctypes.byref(ctypes.c_int()),
                                        ctypes.byref(size()), None))
    if not code:
        return None
    groups = ctypes.c_uint32()
    pcre.pcre2_pattern_info_8(code, capture_count, ctypes.byref(groups))
    data = pointer(pcre.pcre2_match_data_create_8(groups.value + 1, None))
    ends, answers = pcre.pcre2_get_ovector_pointer_8(data), []
    for text in map(str.encode, texts):
        count = pcre.pcre2_match_8(code, text, size(len(text)), size(0), 0, data, None)
        places = [len(text[:ends[i]].decode()) if i < 2 * count and ends[i] >= 0 else -1
                  for i in range(2 * groups.value + 2)]
        answers.append("?;" + (spans(zip(places[::2], places[1::2])) if count > 0 else "none" if count == -1 else "?"))
    return answers


def ask_grep(pattern, flags, texts):
    """grep -o shows no empty match, so only the first match that is not empty is known."""
    def grep(*options):
        return subprocess.run(["grep", "-azEn", *["-i"] * len(flags), *options, "-e", pattern], capture_output=True,
                              input=b"".join(records), env={**os.environ, "LC_ALL": "C.UTF-8"}, timeout=60)
    records = [text.replace("\0", "").encode() + b"\0" for text in texts]
    found, starts, answers = grep(), [0], ["?;none"] * len(texts)
    if found.returncode > 1:
        return None
    for record in records:
        starts.append(starts[-1] + len(record))
    for line in found.stdout.split(b"\0")[:-1]:
        answers[int(line.split(b":")[0]) - 1] = "?;some"
    for line in grep("-ob").stdout.split(b"\0")[-2::-1]:
        number, offset, part = line.split(b":", 2)
        index = int(number) - 1
        start = len(records[index][:int(offset) - starts[index]].decode(errors="replace"))
        answers[index] = f"?;some:{start}-{start + len(part.decode(errors='replace'))}"
    return ["?;?" if "\0" in text else answer for text, answer in zip(texts, answers)]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    ask = {"python": ask_python, "pcre": ask_pcre, "posix": ask_grep}[sys.argv[1]]
    with open(sys.argv[2], encoding="ascii") as questions:
        for question in questions:
            pattern, flags, *texts = (bytes.fromhex(field[1:]).decode() for field in question.split())
            print(" ".join(ask(pattern, flags, texts) or ["error"]))
