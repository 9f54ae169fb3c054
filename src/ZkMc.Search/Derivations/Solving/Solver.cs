using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Proves clauses about a circuit by conflict-driven learning over linear integer arithmetic, and keeps how each clause follows.
/// It decides only what some gate needs explained, so the parts of a circuit that a goal does not read cost nothing. It is untrusted.
/// </summary>
internal sealed class Solver
{
    /// <summary>The limit for one task. A unit takes about a nanosecond.</summary>
    public const long MostWork = 20_000_000_000;

    /// <summary>Level 0 holds what is always true, and level 1 the negations of the goal's literals.</summary>
    private const int AssumptionLevel = 1;

    private const int UnitsPerStep = 16, UnitsPerResolution = 512;

    private readonly Definitions definitions;
    private readonly WorkBudget budget;
    private readonly Trail trail = new();
    private readonly Watches watches;
    private readonly Learner learner;
    private readonly BoundPropagator bounds;
    private readonly LastCheck lastCheck;

    /// <summary>Tests that only shortcuts read. They count as constraints only where their wire is needed.</summary>
    private readonly HashSet<int> quiet;

    private readonly Explainer[] explainers;
    private int wires = 1, propagated, asserted, settled;
    private long stepsPaid, ownSteps;

    /// <param name="gates">The circuit. It gains a test for each split on an integer.</param>
    /// <param name="shortcuts">The wires that will get these, and whose masks are therefore left to the simplex.</param>
    /// <param name="firstAuxiliary">Tests from this wire on serve only the shortcuts.</param>
    /// <param name="budget">Bounds the work.</param>
    /// <param name="foremost">The wires to decide on before any others.</param>
    public Solver(
        GateBuilder gates, IReadOnlyCollection<Shortcut> shortcuts, int firstAuxiliary, WorkBudget budget, Range foremost = default)
    {
        var clauses = new FarkasClauses();
        (definitions, this.budget, watches, learner) = (new Definitions(gates), budget, new Watches(trail), new Learner(trail));
        (bounds, lastCheck) = (new BoundPropagator(trail, clauses), new LastCheck(definitions, trail, clauses, budget));
        explainers = [new Explainer(gates, trail, foremost), new Explainer(gates, trail, Range.All)];
        quiet = [.. Enumerable.Range(firstAuxiliary, gates.WireCount - firstAuxiliary)];
        AddGates();
        DefineTestedWires([.. shortcuts.Select(shortcut => shortcut.Wire)]);
        bounds.Assert(Literal.True);
    }

    public GateBuilder Gates => definitions.Gates;

    /// <summary>The clause that proves a literal which a goal has shown to be always true.</summary>
    public Clause UnitOf(Literal literal) => trail.ReasonOf(literal)!.Clause;

    /// <summary>Uses a shortcut from here on. Each of its cases must have been proved to imply its tests.</summary>
    public void Rely(Shortcut shortcut) => definitions.Add(shortcut);

    /// <summary>
    /// Returns null if some literal of the goal always holds, and remembers that. Else it returns values of the free wires.
    /// </summary>
    /// <param name="goal">A clause.</param>
    /// <param name="splits">Cases to go through before anything else, the outermost first. They need not cover everything.</param>
    /// <exception cref="InputException">The budget is spent.</exception>
    public BigInteger[]? FindCounterexample(Literal[] goal, params Literal[][] splits)
    {
        AddGates();
        BigInteger[]? point = null;
        for (var isProved = false; !isProved && point is null;)
        {
            if (Propagate() is { } conflict)
            {
                isProved = Learn(conflict);
            }
            else if (trail.Level == 0)
            {
                isProved = !Assume(goal);
            }
            else if ((ChooseCase(splits) ?? ChooseExplanation()) is { } decision)
            {
                Decide(decision);
            }
            else
            {
                point = CheckArithmetic(ref isProved);
            }
        }

        BackTo(0);
        _ = Propagate();
        return point;
    }

    private void AddGates()
    {
        trail.Reserve(Gates.WireCount);
        watches.Reserve(Gates.WireCount);
        learner.Reserve(Gates.WireCount);
        for (; wires < Gates.WireCount; wires++)
        {
            var (gate, own) = (Gates[wires]!, Literal.Of(wires));
            if (gate.Kind == GateKind.And)
            {
                AddClause([own, .. gate.Literals.Select(literal => !literal)], Facts.AllHold);
                for (var i = 0; i < gate.Literals.Length; i++)
                {
                    AddClause([!own, gate.Literals[i]], Facts.FirstMember + i);
                }
            }
            else if (gate.Kind == GateKind.Test)
            {
                AddTest(definitions.Tested(own), definitions.Tested(!own), isAtom: !IsQuiet(own));
            }
        }

        void AddClause(Literal[] literals, int fact) => watches.Add(new GateClause(literals, FactId.OfGate(wires, fact)));
    }

    private void AddTest(Constraint ifTrue, Constraint ifFalse, bool isAtom)
    {
        bounds.Add(ifTrue);
        bounds.Add(ifFalse);
        if (isAtom)
        {
            bounds.AddAtom(ifTrue, ifFalse);
        }
    }

    /// <summary>Gives the propagator the definitions of the wires that tests read, directly or not.</summary>
    private void DefineTestedWires(HashSet<int> skipped)
    {
        var isRead = new bool[wires];
        for (var wire = wires - 1; wire > 0; wire--)
        {
            var (gate, isDefined) = (Gates[wire]!, isRead[wire] && !skipped.Contains(wire));
            foreach (var term in isDefined || gate.Kind == GateKind.Test ? gate.Form.Terms : [])
            {
                isRead[term.Column] = true;
            }

            var constraints = isDefined ? definitions.OfValue(wire) : [];
            foreach (var constraint in constraints)
            {
                bounds.Add(constraint);
            }

            if (isDefined && gate.IsBoolean)
            {
                bounds.AddAtom(constraints[Facts.OneIfTrue], constraints[Facts.ZeroIfFalse]);
            }
        }
    }

    private bool IsQuiet(Literal test) => quiet.Contains(test.Wire);

    /// <summary>Clauses go first, since their reasons cost fewer rows than those of bounds.</summary>
    private Clause? Propagate()
    {
        Clause? conflict = null;
        for (var isDone = false; !isDone && conflict is null;)
        {
            Settle();
            if (propagated < trail.Count)
            {
                conflict = watches.Propagate(trail[propagated++]);
            }
            else if (asserted < trail.Count)
            {
                conflict = bounds.Assert(trail[asserted++]);
            }
            else
            {
                conflict = bounds.Propagate();
                isDone = propagated == trail.Count;
            }
        }

        var steps = watches.Steps + bounds.Steps + explainers[0].Steps + explainers[1].Steps + ++ownSteps;
        budget.Spend(UnitsPerStep * (steps - stepsPaid));
        stepsPaid = steps;
        return conflict;
    }

    /// <summary>Gives each literal that is always true a clause of its own, so that it costs one row wherever it is used.</summary>
    private void Settle()
    {
        for (; trail.Level == 0 && settled < trail.Count; settled++)
        {
            trail.Explain(trail[settled], learner.Unit(trail[settled], trail.ReasonOf(trail[settled])!.Clause));
        }
    }

    /// <summary>False if the goal is true already.</summary>
    private bool Assume(Literal[] goal)
    {
        OpenLevel();
        foreach (var literal in goal)
        {
            if (trail.IsTrue(literal))
            {
                return false;
            }

            if (trail.IsOpen(literal))
            {
                trail.Assign(!literal, null);
            }
        }

        return true;
    }

    /// <summary>True if the goal is proved.</summary>
    private bool Learn(Clause conflict)
    {
        var level = conflict.Literals.Select(trail.LevelOf).DefaultIfEmpty().Max();
        if (level == 0)
        {
            throw new InvalidOperationException("The solver refuted the gates themselves.");
        }

        BackTo(level);
        var learnt = level == AssumptionLevel ? learner.Conclude(conflict) : learner.Learn(conflict);
        budget.Spend(UnitsPerResolution * (1L + learnt.Literals.Length + ((learnt as LearntClause)?.Steps.Length ?? 0)));
        var last = learnt.Literals.MaxBy(trail.PlaceOf);
        var others = learnt.Literals.Where(literal => literal != last);
        BackTo(level == AssumptionLevel ? 0 : others.Select(trail.LevelOf).DefaultIfEmpty().Max());
        watches.Add(conflict);
        watches.Add(learnt);
        if (level > AssumptionLevel || learnt.Literals.Length == 1)
        {
            trail.Assign(last, learnt);
        }

        return level == AssumptionLevel;
    }

    private Literal? ChooseCase(Literal[][] splits)
    {
        foreach (var cases in splits)
        {
            ownSteps += cases.Length / 2;
            if (!Array.Exists(cases, trail.IsTrue) && MostActive(cases) is { } open)
            {
                return open;
            }
        }

        return null;
    }

    private Literal? ChooseExplanation() =>
        (explainers[0].Next() ?? explainers[1].Next()) is { } gate ? !MostActive(gate.Literals.AsSpan())!.Value : null;

    private Literal? MostActive(ReadOnlySpan<Literal> literals)
    {
        Literal? best = null;
        foreach (var literal in literals)
        {
            if (trail.IsOpen(literal) && (best is null || learner.ActivityOf(literal) > learner.ActivityOf(best.Value)))
            {
                best = literal;
            }
        }

        return best;
    }

    private BigInteger[]? CheckArithmetic(ref bool isProved)
    {
        ownSteps += 2L * trail.Count;
        switch (lastCheck.Run(Tests(onlyFirstHand: true), areAll: false) ?? lastCheck.Run(Tests(onlyFirstHand: false), areAll: true))
        {
            case Finding.Open open:
                Decide(MostActive(open.Options) ?? throw new InvalidOperationException("No case of a selection holds."));
                break;
            case Finding.Conflict conflict:
                isProved = Learn(conflict.Clause);
                break;
            case Finding.Split split:
                var test = Gates.Test(split.Form);
                AddGates();
                Decide(test);
                break;
            case Finding.Point point:
                return point.Values;
        }

        return null;
    }

    /// <summary>The tests that are assigned. Those that follow from bounds or from a shortcut's case rarely add anything.</summary>
    private IEnumerable<Literal> Tests(bool onlyFirstHand)
    {
        for (var place = 0; place < trail.Count; place++)
        {
            var literal = trail[place];
            var isSecondHand = trail.ReasonOf(literal) is { } reason
                && (reason is BoundReason || trail.LevelOf(literal) == 0 || IsQuiet(literal));
            if (Gates[literal.Wire]!.Kind == GateKind.Test && !(onlyFirstHand && isSecondHand))
            {
                yield return literal;
            }
        }
    }

    private void Decide(Literal literal)
    {
        OpenLevel();
        trail.Assign(literal, null);
    }

    private void OpenLevel()
    {
        Array.ForEach(explainers, explainer => explainer.OpenLevel());
        trail.OpenLevel();
        bounds.OpenLevel();
    }

    private void BackTo(int level)
    {
        if (level < trail.Level)
        {
            trail.BackTo(level);
            bounds.BackTo(level);
            Array.ForEach(explainers, explainer => explainer.BackTo(level));
            propagated = asserted = trail.Count;
        }
    }
}
