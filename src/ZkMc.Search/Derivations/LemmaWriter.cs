using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>Writes the solver's clauses as lemmas: only those that the last one rests on, and each after those that it uses.</summary>
internal sealed class LemmaWriter
{
    private readonly List<Lemma> lemmas = [];
    private readonly Dictionary<Clause, FactId> written = [];

    /// <summary>Clauses whose one use is to start a chain. The chain goes on from their sum, so they need no lemma.</summary>
    private readonly Dictionary<Clause, ClauseSum> open = [];

    /// <param name="solver">Has proved the literal.</param>
    /// <param name="ok">The literal.</param>
    /// <param name="output">The circuit's last wire. It names the literal, so its second fact leads to the last lemma.</param>
    public static Derivation Write(Solver solver, Literal ok, int output)
    {
        var writer = new LemmaWriter();
        Use[] holds = ok == Literal.True ? [] : [new Use(writer.Write(solver.UnitOf(ok)), new Weight(1))];
        var names = new Use(FactId.OfGate(output, Facts.NotFarBelow), new Weight(1));
        writer.lemmas.Add(new Lemma(Form.Variable(output) - 1, [.. holds, names], new Weight(1)));
        return AuxiliaryGates.Trim(solver.Gates, output + 1, writer.lemmas);
    }

    /// <summary>What the goal rests on, each after its reasons, and how often each is used. It is too deep for recursion.</summary>
    private static (List<Clause> Order, Dictionary<Clause, int> Uses) Gather(Clause goal)
    {
        var (order, uses) = (new List<Clause>(), new Dictionary<Clause, int>());
        var pending = new Stack<(Clause Clause, bool IsReady)>();
        pending.Push((goal, false));
        while (pending.TryPop(out var next))
        {
            if (next.IsReady)
            {
                order.Add(next.Clause);
            }
            else if (next.Clause is not GateClause && (uses[next.Clause] = uses.GetValueOrDefault(next.Clause) + 1) == 1)
            {
                pending.Push((next.Clause, true));
                PushReasons(next.Clause, pending);
            }
        }

        return (order, uses);
    }

    private static void PushReasons(Clause clause, Stack<(Clause, bool)> pending)
    {
        if (clause is LearntClause learnt)
        {
            pending.Push((learnt.First, false));
            foreach (var (_, reason) in learnt.Steps)
            {
                pending.Push((reason, false));
            }
        }
        else if (clause is Cut cut)
        {
            Array.ForEach(cut.Premises, premise => pending.Push((premise.Fact, false)));
        }
        else
        {
            foreach (var constraint in ((FarkasClause)clause).Constraints)
            {
                if (constraint.Lemma is { } lemma)
                {
                    pending.Push((lemma, false));
                }
            }
        }
    }

    /// <summary>The fact Σ literals − 1.</summary>
    private FactId Write(Clause goal)
    {
        var (order, uses) = Gather(goal);
        var firsts = order.OfType<LearntClause>().Select(learnt => learnt.First).ToHashSet();
        foreach (var clause in order)
        {
            if (clause is Cut cut)
            {
                written[cut] = Write(cut);
                continue;
            }

            var sum = clause is FarkasClause farkas ? SumOf(farkas) : SumOf((LearntClause)clause);
            if (uses[clause] == 1 && firsts.Contains(clause))
            {
                open[clause] = sum;
            }
            else
            {
                written[clause] = Write(sum);
            }
        }

        return FactOf(goal);
    }

    private FactId Write(ClauseSum sum)
    {
        lemmas.Add(sum.ToLemma());
        return FactId.OfLemma(lemmas.Count - 1);
    }

    private FactId Write(Cut cut)
    {
        var uses = cut.Premises.Select(premise => new Use(FactOf(premise.Fact), new Weight(premise.Weight)));
        Use[] slack = cut.Slack.IsZero ? [] : [new Use(FactId.One, new Weight(cut.Slack))];
        lemmas.Add(new Lemma(cut.Form, [.. uses, .. slack], new Weight(cut.Divisor)));
        return FactId.OfLemma(lemmas.Count - 1);
    }

    private FactId FactOf(Clause clause) => clause is GateClause gate ? gate.Fact : written[clause];

    /// <summary>The weighted constraints sum to a negative constant, plus Ω times their denied literals.</summary>
    private ClauseSum SumOf(FarkasClause clause)
    {
        var constraints = clause.Constraints;
        var weights = Simplex.Refute(Array.ConvertAll(constraints, constraint => constraint.Form), [])
            ?? throw new InvalidOperationException("The solver took constraints for contradictory that are not.");
        var (uses, constant) = (new List<Use>(), BigInteger.Zero);
        var coefficients = clause.Literals.ToDictionary(literal => literal, _ => BigInteger.Zero);
        foreach (var (row, weight) in weights)
        {
            uses.Add(new Use(constraints[row].Lemma is { } lemma ? FactOf(lemma) : constraints[row].Fact, new Weight(weight)));
            constant += weight * constraints[row].Form.Constant;
            if (constraints[row].When != Literal.True)
            {
                coefficients[!constraints[row].When] += weight;
            }
        }

        if (constant < -1)
        {
            AddNumber(uses, -constant - 1);
        }

        return new ClauseSum(uses, coefficients, hasOmega: true);
    }

    /// <summary>A weight times a large constant may be wider than a multiplier. Its high part is then a multiple of a lemma.</summary>
    private void AddNumber(List<Use> uses, BigInteger number)
    {
        if (number.GetBitLength() > Weight.MostBits)
        {
            var unit = BigInteger.One << (Weight.MostBits - 1);
            lemmas.Add(new Lemma(Form.Number(unit), [new Use(FactId.One, new Weight(unit))], new Weight(1)));
            uses.Add(new Use(FactId.OfLemma(lemmas.Count - 1), new Weight(number / unit)));
            number %= unit;
        }

        uses.Add(new Use(FactId.One, new Weight(number)));
    }

    private ClauseSum SumOf(LearntClause clause)
    {
        var sum = open.Remove(clause.First, out var first) ? first : ClauseSum.Of(FactOf(clause.First), clause.First.Literals);
        foreach (var (implied, reason) in clause.Steps)
        {
            if (sum.IsHeavy(implied))
            {
                sum = ClauseSum.Of(Write(sum), sum.Literals());
            }

            sum.Resolve(implied, FactOf(reason), reason.Literals);
        }

        return sum;
    }
}
