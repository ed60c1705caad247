package main

import (
	"fmt"
	"io"
	"strings"
)

func spaced(words []string) string { return strings.Join(words, " ") }

// quoted is one word in bash, zsh and fish alike, for text with no backslash.
func quoted(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

func writeBash(w io.Writer, cmds []command) {
	fmt.Fprintf(w, `# bash completion for hdcsolve
_hdcsolve() {
    local cur=${COMP_WORDS[COMP_CWORD]} prev=${COMP_WORDS[COMP_CWORD-1]} cmd= word words= flags=
    if [[ $cur == = ]]; then cur=; elif [[ $prev == = ]]; then prev=${COMP_WORDS[COMP_CWORD-2]}; fi
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ $word != -* ]]; then cmd=$word; break; fi
    done
    COMPREPLY=()
    case $cmd in
    '') words='%s' flags='--help --version' ;;
`, spaced(commandNames()))
	for _, cmd := range cmds {
		var flags []string
		fmt.Fprintf(w, "    %s)\n        case $prev in\n", cmd.name)
		for _, h := range cmd.flagHints() {
			flags = append(flags, "--"+h.name)
			if pattern := strings.Join(h.spellings(), "|"); h.path {
				fmt.Fprintf(w, "        %s) compopt -o default 2>/dev/null; return 0 ;;\n", pattern)
			} else if h.value != "" {
				fmt.Fprintf(w, "        %s) words='%s' ;;\n", pattern, spaced(h.words))
			}
		}
		fmt.Fprintf(w, "        *) words='%s' flags='%s' ;;\n        esac ;;\n", spaced(cmd.argument.list()), spaced(flags))
	}
	io.WriteString(w, `    esac
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ $flags && " $words " == *" $word "* && $word != "$cmd" ]]; then words=; fi
    done
    if [[ $cur == *,* ]]; then COMPREPLY=($(compgen -P "${cur%,*}," -W "$words" -- "${cur##*,}")); return 0; fi
    if [[ $cur == -* || -z $words ]]; then words=$flags; fi
    COMPREPLY=($(compgen -W "$words" -- "$cur"))
}
complete -F _hdcsolve hdcsolve
`)
}

func writeZsh(w io.Writer, cmds []command) {
	fmt.Fprint(w, "#compdef hdcsolve\n_hdcsolve() {\n    local -a subcommands=(\n")
	for _, cmd := range cmds {
		fmt.Fprintf(w, "        %s\n", quoted(cmd.name+":"+cmd.summary))
	}
	fmt.Fprint(w, `    )
    while (( CURRENT > 2 )) && [[ $words[2] == -* ]]; do shift words; (( CURRENT-- )); done
    if (( CURRENT == 2 )); then _describe command subcommands; return; fi
    shift words; (( CURRENT-- ))
    case $words[1] in
`)
	escape := strings.NewReplacer("[", `\[`, "]", `\]`, ":", `\:`).Replace
	for _, cmd := range cmds {
		fmt.Fprintf(w, "    %s) _arguments", cmd.name)
		for _, h := range cmd.flagHints() {
			equals, value := "", ""
			if h.value != "" {
				equals, value = "=", ":"+escape(h.value)+":"
			}
			if h.path {
				value += "_files"
			} else if h.words != nil {
				value += "(" + spaced(h.words) + ")"
			}
			for _, name := range h.spellings() {
				fmt.Fprintf(w, " \\\n        %s", quoted(name+equals+"["+escape(h.usage)+"]"+value))
			}
		}
		if cmd.argument.words != nil {
			fmt.Fprintf(w, " \\\n        '1:%s:(%s)'", cmd.argument.noun, spaced(cmd.argument.list()))
		}
		fmt.Fprint(w, " ;;\n")
	}
	fmt.Fprint(w, `    esac
}
if [[ $funcstack[1] == _hdcsolve ]]; then _hdcsolve "$@"; else compdef _hdcsolve hdcsolve; fi
`)
}

func writeFish(w io.Writer, cmds []command) {
	fmt.Fprint(w, `# fish completion for hdcsolve
function __hdcsolve_is
    set -l words (commandline -opc | string match -v -- '-*')
    test "$words[2]" = "$argv[1]"
end
function __hdcsolve_wants_word
    test (count (commandline -opc | string match -v -- '-*')) -eq 2
end
complete -c hdcsolve -f
`)
	for _, cmd := range cmds {
		fmt.Fprintf(w, "complete -c hdcsolve -n __hdcsolve_is -a %s -d %s\n", cmd.name, quoted(cmd.summary))
		start := "complete -c hdcsolve -n '__hdcsolve_is " + cmd.name + "'"
		if cmd.argument.words != nil {
			fmt.Fprintf(w, "complete -c hdcsolve -n '__hdcsolve_is %s; and __hdcsolve_wants_word' -a '%s'\n", cmd.name, spaced(cmd.argument.list()))
		}
		for _, h := range cmd.flagHints() {
			line := start + " -l " + h.name
			if h.short != "" {
				line += " -s " + h.short
			}
			if h.path {
				line += " -r -F"
			} else if h.value != "" {
				line += " -x -a '" + spaced(h.words) + "'"
			}
			fmt.Fprintf(w, "%s -d %s\n", line, quoted(h.usage))
		}
	}
}
