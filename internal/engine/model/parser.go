package model

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/prepare"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

const (
	operators          = "+*:()"
	defaultBins        = 3
	mostBins           = 20
	mostTerms, deepest = 100, 20
)

// parser reads a formula:
//
//	sum      = product {"+" product}
//	product  = crossing {"*" crossing}
//	crossing = atom {":" atom}
//	atom     = "(" sum ")" | "factor(" name ")" | "bins(" name ["," number] ")" | name
//
// A name may hold spaces. One that holds an operator is found all the same, or may stand in backticks or quotes.
type parser struct {
	// option is the setting that holds the text.
	option      string
	whole, rest string
	columns     *prepare.Columns
	depth       int
	// err is the first refusal, after which the parser only winds down.
	err error
}

// parse reads a formula, which may start as R's do: "d ~".
func parse(option, text string, columns *prepare.Columns) (expression, error) {
	p := &parser{option: option, whole: text, rest: text, columns: columns}
	if response, after, found := strings.Cut(text, "~"); found && p.knownName(operators) == "" && !strings.ContainsAny(response, "`\"'") {
		p.rest = after
	}
	e := p.chain(0)
	if p.skip(); p.rest != "" {
		p.refuse("Put +, * or : between two terms.")
	}
	e.terms = inROrder(e.terms)
	return e, p.err
}

func (p *parser) skip() { p.rest = strings.TrimSpace(p.rest) }

func (p *parser) take(token string) (found bool) {
	p.skip()
	p.rest, found = strings.CutPrefix(p.rest, token)
	return found
}

func (p *parser) expect(token string) {
	if !p.take(token) {
		p.refuse("Add " + strconv.Quote(token) + " there.")
	}
}

// chain reads operands joined by the operator of a level: +, * or :.
func (p *parser) chain(level int) expression {
	if level == 3 {
		return p.atom()
	}
	e := p.chain(level + 1)
	for operator := operators[level : level+1]; p.err == nil && p.take(operator); {
		next := p.chain(level + 1)
		switch operator {
		case "+":
			e = expression{union(e.terms, next.terms...), e.text + " + " + next.text}
		case "*":
			e = expression{union(union(e.terms, next.terms...), interactions(e.terms, next.terms)...), e.text + " * " + next.text}
		default:
			e = expression{interactions(e.terms, next.terms), e.text + ":" + next.text}
		}
		if len(e.terms) > mostTerms {
			p.refuse(fmt.Sprintf("It has more than %d terms by then. Leave out some interactions.", mostTerms))
		}
	}
	return e
}

func (p *parser) atom() expression {
	var v Variable
	switch p.skip(); {
	case p.knownName(operators) != "":
		v.Column = p.name(operators)
	case p.take("("):
		if p.depth++; p.depth > deepest {
			p.refuse("Use fewer brackets.")
			return expression{}
		}
		e := p.chain(0)
		p.expect(")")
		p.depth--
		return expression{e.terms, "(" + e.text + ")"}
	case p.take("factor(") || p.take("as.factor("):
		v.Column = p.name(")")
		v.Factor = p.err == nil && p.columns.Column(v.Column).Numeric()
		p.expect(")")
	case p.take("bins("):
		v = p.bins()
	default:
		v.Column = p.name(operators)
	}
	return expression{[]Term{{v}}, v.String()}
}

func (p *parser) bins() Variable {
	v := Variable{Column: p.name(",)"), Bins: defaultBins}
	if p.err == nil && !p.columns.Column(v.Column).Numeric() {
		p.refuse(fmt.Sprintf("Only numbers can be cut into bins, and %q holds categories. Name it without bins().", v.Column))
	}
	if p.take(",") {
		number, _, _ := strings.Cut(p.rest, ")")
		if v.Bins, _ = strconv.Atoi(strings.TrimSpace(number)); v.Bins < 2 || v.Bins > mostBins {
			p.refuse(fmt.Sprintf("Give a number of bins from 2 to %d.", mostBins))
		}
		p.take(strings.TrimSpace(number))
	}
	p.expect(")")
	return v
}

// knownName returns the longest column name that the text goes on with, up to one of the stops or the end.
func (p *parser) knownName(stops string) (longest string) {
	for _, name := range p.columns.Names() {
		after, found := strings.CutPrefix(strings.TrimSpace(p.rest), name)
		if after = strings.TrimSpace(after); found && len(name) > len(longest) && (after == "" || after[0] != '(' && strings.Contains(stops, after[:1])) {
			longest = name
		}
	}
	return longest
}

// name reads a column's name, and spells it as the metadata does.
func (p *parser) name(stops string) string {
	p.skip()
	name := p.knownName(stops)
	switch {
	case p.err != nil:
		return ""
	case name != "":
		p.take(name)
	case p.rest != "" && strings.Contains("`\"'", p.rest[:1]):
		name = p.quoted()
	default:
		end := strings.IndexAny(p.rest+")", stops+")")
		if name = strings.TrimSpace(p.rest[:end]); name == "" {
			p.refuse("Name a column there.")
		} else if strings.Contains(name, "|") {
			p.refuseRandomEffect(name)
		}
		p.take(name)
	}
	if p.err == nil {
		name, p.err = p.columns.Find(p.option, name)
	}
	return name
}

// quoted reads a name between two marks, in which a doubled mark stands for itself.
func (p *parser) quoted() (name string) {
	mark, rest := p.rest[:1], p.rest[1:]
	for {
		part, after, closed := strings.Cut(rest, mark)
		if name += part; !closed {
			p.refuse("Close the name with " + mark + ".")
			return ""
		}
		if !strings.HasPrefix(after, mark) {
			p.rest = after
			return name
		}
		name, rest = name+mark, after[1:]
	}
}

func (p *parser) refuse(advice string) {
	if p.err != nil {
		return
	}
	place := "at its end"
	if p.rest != "" {
		place = "at " + strconv.Quote(p.rest)
	}
	p.err = fault.Usage("bad-formula", "The %s%v %q cannot be read %s. %s", p.option, notice.Setting(p.option), p.whole, place, advice)
}

func (p *parser) refuseRandomEffect(text string) {
	_, subject, _ := strings.Cut(text, "|")
	p.err = fault.Usage("bad-formula", "The formula has a random effect, %q, which PERMANOVA does not fit. Leave it out, and name %q as the unit that is sampled repeatedly%v.",
		text, strings.TrimSpace(subject), notice.Change("unit", strings.TrimSpace(subject)))
}
