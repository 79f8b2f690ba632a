package expr

import "figgen/internal/formula/plane"

// Region returns the set for one set of parameters.
func (s *Set) Region(env Env) (plane.Region, error) {
	all, err := s.constraints(env)
	if err != nil {
		return nil, err
	}
	var region plane.Region
	each, err := excesses(all)
	if err == nil {
		region, err = plane.NewRegion(each...)
	}
	if err != nil {
		return nil, s.formula.compiler(env).explain(s.formula.root, err)
	}
	return region, nil
}

// excesses returns low − high for each constraint.
func excesses(all []constraint) ([]plane.Expr, error) {
	each := make([]plane.Expr, len(all))
	for i, k := range all {
		if k.high.is(-inf) {
			k.low, k.high = constant(1), constant(0)
		}
		sides, err := liftAll([]Value{k.low, k.high})
		if err != nil {
			return nil, err
		}
		each[i] = plane.Named(plane.Sub(sides[0], sides[1]), k.text)
	}
	return each, nil
}

// planeIndicator returns the indicator of the closed set on which all the constraints hold.
func planeIndicator(all []constraint) (Value, error) {
	each, err := excesses(all)
	if err != nil {
		return Value{}, err
	}
	indicators := make([]Value, len(each))
	for i, excess := range each {
		indicators[i] = fromPlane(plane.Indicator(excess))
	}
	return pairwise(len(each), func(i int) (Value, error) { return indicators[i], nil }, add)
}

// planePieces joins pieces of two variables. Where several hold, the first applies.
func planePieces(pieces []Piece) (Value, error) {
	whole := plane.Const(inf)
	for _, otherwise := range [...]bool{true, false} {
		for i := len(pieces) - 1; i >= 0; i-- {
			p := pieces[i]
			if p.Otherwise != otherwise {
				continue
			}
			f, err := p.F.lifted()
			var each []plane.Expr
			if err == nil {
				each, err = excesses(p.where)
			}
			if err != nil {
				return Value{}, part{p, i}.failure(err)
			}
			if len(each) > 0 && !otherwise {
				f = plane.If(plane.Greatest(each), f, whole)
			}
			whole = f
		}
	}
	v := fromPlane(whole)
	if _, err := v.AsPlane(); err != nil {
		return Value{}, &PieceError{Msg: err.Error()}
	}
	return v, nil
}
