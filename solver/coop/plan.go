package coop

import "fmt"

// Setup is everything besides problem and team that decides what a run does.
type Setup struct {
	Seed   uint64
	Budget Budget
	// Cores is how many threads run at once; zero means 1. It never changes the result of a work budget.
	Cores int
	// Independent turns exchange off: each thread gets a memory of its own, and has no neighbours.
	Independent bool
	// Settings overrule the team's parameters. It may be nil.
	Settings *Params
	// Start holds encoded solutions, best first, for the threads to carry on from. They are dealt out in turn.
	Start [][]byte
	// Gifts are in the order of their times.
	Gifts []Gift
}

// Plan is a team made ready for a problem. It can be run any number of times.
type Plan struct {
	Problem Problem
	// Team is as it will run: sized, and rewired if it is independent.
	Team Team
	// Roster is the sized team before any rewiring.
	Roster Team
	Setup  Setup
	// Knobs lists the parameters of each member, and MemoryKnobs those of each of the Roster's memories.
	Knobs, MemoryKnobs [][]Knob

	methods []Method
	// listed holds the team's members before it was sized, from which visitors to an elastic one are drawn.
	listed                   []Member
	memories, rosterMemories []memoryParts
}

// NewPlan checks a team against a problem and builds its methods.
func NewPlan(problem Problem, team Team, setup Setup) (*Plan, error) {
	if err := setup.Budget.validate(); err != nil {
		return nil, err
	}
	if err := setup.checkSolutions(problem); err != nil {
		return nil, err
	}
	setup.Cores = max(1, setup.Cores)
	if setup.Settings == nil {
		setup.Settings = NewParams(nil)
	}
	plan := &Plan{Problem: problem, Team: team, Setup: setup, listed: team.Members}
	if err := plan.build(); err != nil {
		return nil, fmt.Errorf("team %s: %w", team.Name, err)
	}
	return plan, setup.Settings.Finish()
}

func (p *Plan) build() (err error) {
	if err := p.Team.validate(); err != nil {
		return err
	}
	size := len(p.Team.Members)
	if p.Team.Elastic && p.Setup.Budget.Time > 0 {
		size = min(p.Setup.Cores, maxMembers)
	}
	if p.Team, err = p.Team.resized(p.Setup.Settings.Int("members", size, 1, maxMembers)); err != nil {
		return err
	}
	if p.Roster = p.Team; p.Setup.Independent {
		p.Team = isolated(p.Team)
	}
	for i, member := range p.Team.Members {
		params := p.Setup.Settings.over(member.Params)
		method, err := p.Problem.Method(member.Method, params)
		if err != nil {
			return err
		}
		if err := params.finishOwn(); err != nil {
			return fmt.Errorf("member %d: %w", i+1, err)
		}
		p.methods, p.Knobs = append(p.methods, method), append(p.Knobs, params.knobs)
	}
	for _, spec := range p.Team.Memories {
		parts, err := assemble(p.Problem, spec, p.Setup.Settings.over(spec.Params))
		if err != nil {
			return fmt.Errorf("memory %q: %w", spec.Name, err)
		}
		p.memories = append(p.memories, parts)
	}
	for _, spec := range p.Roster.Memories {
		params := p.Setup.Settings.over(spec.Params)
		parts, err := assemble(p.Problem, spec, params)
		if err != nil {
			return fmt.Errorf("memory %q: %w", spec.Name, err)
		}
		p.rosterMemories, p.MemoryKnobs = append(p.rosterMemories, parts), append(p.MemoryKnobs, params.knobs)
	}
	return nil
}

// isolated gives each member a private copy of its memory. A method that restarts from stored solutions keeps doing
// so, which leaves the exchange between threads as the only difference from the cooperating team.
func isolated(team Team) Team {
	alone := team
	alone.Members, alone.Memories = nil, nil
	for i, member := range team.Members {
		member.Neighbours, member.Sources = nil, nil
		if at := team.memoryIndex(member.Memory); at >= 0 {
			spec := team.Memories[at]
			spec.Name, spec.Feeds, spec.Watches = fmt.Sprintf("Memory of thread %d", i+1), nil, nil
			member.Memory = spec.Name
			alone.Memories = append(alone.Memories, spec)
		}
		alone.Members = append(alone.Members, member)
	}
	return alone
}
