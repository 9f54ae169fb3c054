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
    private readonly Admission admission;

    /// <summary>Clauses that the gates it reads do not imply, so that a counterexample must be made to satisfy them.</summary>
    private readonly List<Literal[]> given = [];

    private readonly Explainer[] explainers;
    private int propagated, asserted, settled;
    private Clause? proof;
    private long stepsPaid, ownSteps;

    /// <param name="gates">The circuit. It gains a test for each split on an integer.</param>
    /// <param name="budget">Bounds the work.</param>
    /// <param name="scope">Which gates it reads, and how. By default, all alike.</param>
    public Solver(GateBuilder gates, WorkBudget budget, SolverScope? scope = null)
    {
        var clauses = new FarkasClauses();
        scope ??= new SolverScope();
        (definitions, this.budget) = (new Definitions(gates, scope.Opaque), budget);
        (watches, learner) = (new Watches(trail), new Learner(trail));
        (bounds, lastCheck) = (new BoundPropagator(trail, clauses), new LastCheck(definitions, trail, clauses, budget));
        explainers = [new Explainer(definitions, trail, scope.Foremost), new Explainer(definitions, trail, Range.All)];
        admission = new Admission(definitions, watches, bounds, scope);
        Admit(scope.Roots ?? [.. Enumerable.Range(0, gates.WireCount)]);
        bounds.Assert(Literal.True);
    }

    public GateBuilder Gates => definitions.Gates;

    /// <summary>What its propagation has cost so far.</summary>
    public long Steps => stepsPaid;

    /// <summary>The clause that proves a literal which a goal has shown to be always true.</summary>
    public Clause UnitOf(Literal literal) => trail.ReasonOf(literal)!.Clause;

    /// <summary>Uses a shortcut from here on. Each of its cases must have been proved to imply its tests.</summary>
    public void Rely(Shortcut shortcut) => definitions.Add(shortcut);

    /// <summary>Takes a clause that was shown in another way.</summary>
    public void Rely(Clause clause)
    {
        Admit(clause.Literals);
        clause = clause.Copy();
        watches.Add(clause);
        given.Add(clause.Literals);
        if (clause.Literals is [var only] && trail.IsOpen(only))
        {
            trail.Assign(only, clause);
        }
    }

    /// <summary>A clause of some of the goal's literals; null if they can all be false.</summary>
    /// <inheritdoc cref="FindCounterexample"/>
    public Clause? Prove(Literal[] goal) => FindCounterexample(goal) is null ? proof : null;

    /// <summary>
    /// Returns null if some literal of the goal always holds, and remembers that. Else it returns values of the free wires.
    /// </summary>
    /// <param name="goal">A clause.</param>
    /// <param name="splits">Cases to go through before anything else, the outermost first. They need not cover everything.</param>
    /// <exception cref="InputException">The budget is spent.</exception>
    public BigInteger[]? FindCounterexample(Literal[] goal, params Literal[][] splits)
    {
        Admit(goal);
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
            else if ((ChooseCase(splits) ?? ChooseCase(given) ?? ChooseExplanation()) is { } decision)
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

    /// <summary>Admits the gates that these wires rest on.</summary>
    private void Admit(List<int> wires)
    {
        trail.Reserve(Gates.WireCount);
        watches.Reserve(Gates.WireCount);
        learner.Reserve(Gates.WireCount);
        admission.Admit(wires);
    }

    private void Admit(Literal[] literals) => Admit([.. Array.ConvertAll(literals, literal => literal.Wire)]);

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
                proof = trail.LevelOf(literal) > 0 ? new Cut([], literal, !literal) : literal == Literal.True ? null : UnitOf(literal);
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
        var level = HighestLevel(conflict, but: Literal.True);
        if (level == 0)
        {
            throw new InvalidOperationException("The solver refuted the gates themselves.");
        }

        BackTo(level);
        var learnt = level == AssumptionLevel ? learner.Conclude(conflict) : learner.Learn(conflict);
        budget.Spend(UnitsPerResolution * (1L + learnt.Literals.Length + ((learnt as LearntClause)?.Steps.Length ?? 0)));
        var last = learnt.Literals[0];
        foreach (var literal in learnt.Literals)
        {
            last = trail.PlaceOf(literal) > trail.PlaceOf(last) ? literal : last;
        }

        BackTo(level == AssumptionLevel ? 0 : HighestLevel(learnt, but: last));
        watches.Add(conflict);
        watches.Add(learnt);
        if (level > AssumptionLevel || learnt.Literals.Length == 1)
        {
            trail.Assign(last, learnt);
        }

        proof = learnt;
        return level == AssumptionLevel;
    }

    private int HighestLevel(Clause clause, Literal but)
    {
        var level = 0;
        foreach (var literal in clause.Literals)
        {
            level = literal == but ? level : Math.Max(level, trail.LevelOf(literal));
        }

        return level;
    }

    private Literal? ChooseCase(IEnumerable<Literal[]> splits)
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
                Admit([test]);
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
                && (reason is BoundReason || trail.LevelOf(literal) == 0 || admission.IsQuiet(literal.Wire));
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
