package ruin

import "slices"

// ruin begins a step by making some customers absent. If whole is set they lose all their visits, which frees them to
// change their days and their depot.
func (s *search) ruin(whole bool) {
	s.begin()
	s.ticks += ticksPerStep
	seed, periodic := s.pickSeed(), s.Days > 1
	s.last.seed = seed
	switch {
	case periodic && s.chance(clearPatchChance):
		// Customers that are served daily hold each other to a depot, and only leave it together.
		s.removeCluster(seed, 2*s.Removed)
	case s.Clusters:
		s.removeCluster(seed, s.Removed)
	default:
		s.removeStrings(seed)
		if s.Timed && len(s.gaps) > 1 && s.chance(swapTailsChance) {
			s.swapTails(s.gaps[0], s.gaps[1+s.rand.IntN(len(s.gaps)-1)])
		}
		if periodic && (whole || s.chance(wholeCustomerChance)) {
			s.withdrawAbsent()
		}
	}
	if s.Rules != nil && s.chance(freePartnersChance) {
		s.freePartners()
	}
}

// pickSeed returns the customer that a ruin is centred on. While some are absent, room has to be made near them.
func (s *search) pickSeed() int32 {
	if len(s.absent) > 0 && s.rand.IntN(2) == 0 {
		return s.absent[s.rand.IntN(len(s.absent))]
	}
	if len(s.seeds) > 0 {
		return s.seeds[s.rand.IntN(len(s.seeds))]
	}
	return int32(s.Depots + s.rand.IntN(s.Customers()))
}

// removeStrings cuts a string of consecutive stops from each of a few routes near the seed. Adjacent strings leave
// room in the same place, which is what lets the routes trade customers.
func (s *search) removeStrings(seed int32) {
	longest := max(1, min(float64(s.LongestString), float64(s.visits)/float64(max(1, s.used))))
	mostStrings := 4*float64(s.Removed)/(1+longest) - 1
	strings := 1 + int(s.rand.Float64()*mostStrings)

	s.gaps = s.gaps[:0]
	day := s.pickDay(seed)
	s.cutStringAt(seed, s.tourOf[s.visit(seed, day)], longest)
	// Strings from different days let customers trade days.
	anyDay := s.Days > 1 && s.chance(mixDaysChance)
	for _, c := range s.Neighbours(seed) {
		if len(s.touched) >= strings {
			break
		}
		if anyDay {
			day = s.pickDay(c)
		}
		if r := s.tourOf[s.visit(c, day)]; !s.isTouched[r] {
			s.cutStringAt(c, r, longest)
		}
	}
}

// cutStringAt cuts a string that holds the customer. Half of the time it is split: some stops in its middle stay.
func (s *search) cutStringAt(c, r int32, longest float64) {
	if r == nowhere || s.isForeign(r) {
		return
	}
	nodes := s.all[r].nodes
	stops := len(nodes) - 2
	removed := min(stops, 1+int(s.rand.Float64()*min(longest, float64(stops))))
	kept := 0
	if removed > 1 && removed < stops && s.rand.IntN(2) == 0 {
		const oneInStops = 10
		for kept = 1; removed+kept < stops && s.rand.IntN(oneInStops) != 0; {
			kept++
		}
	}

	span, at := removed+kept, slices.Index(nodes, c)
	earliest, latest := max(1, at-span+1), min(at, stops-span+1)
	from := earliest + s.rand.IntN(latest-earliest+1)
	s.gaps = append(s.gaps, gap{r, from})
	if kept == 0 {
		s.cut(r, from, from+span)
		return
	}
	head := 1 + s.rand.IntN(removed-1)
	s.cut(r, from+head+kept, from+span)
	s.cut(r, from, from+head)
}

// removeCluster takes out the seed and its nearest customers, whatever routes they are on.
func (s *search) removeCluster(seed int32, mean int) {
	neighbours := s.Neighbours(seed)
	s.withdraw(seed)
	for _, c := range neighbours[:min(len(neighbours), 1+s.rand.IntN(2*mean-1))] {
		if !s.isForeign(s.tourOf[c]) {
			s.withdraw(c)
		}
	}
}
