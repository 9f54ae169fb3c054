namespace ZkMc.Logic.Temporal;

/// <summary>
/// The tableau of a formula (docs/internals/automata.md, "Unfolding"). A state is a set of formulas that must all hold, and there is one
/// acceptance set for each U: a step meets it unless it puts that U off.
/// </summary>
internal sealed class Unfolding
{
    private readonly Diagrams diagrams;
    private readonly Validity? validity;
    private readonly List<Formula> untils = [];
    private readonly Guard[] allMet;
    private readonly Dictionary<Formula, List<Move>> moves = [];
    private readonly Dictionary<Formula, FormulaSet> obligations = [];
    private long movesLeft;

    private Unfolding(Formula root, Diagrams diagrams, Validity? validity, long maxMoves)
    {
        (this.diagrams, this.validity, movesLeft) = (diagrams, validity, maxMoves);
        FindUntils(root, []);
        allMet = Arc.Uniform(Math.Max(1, untils.Count), Guard.True);
    }

    private TranslationLimits Limits => diagrams.Limits;

    /// <summary>Formulas that always hold are left out of the states, so only the empty state accepts everything.</summary>
    public static Graph Of(Formula formula, Diagrams diagrams, Validity validity)
    {
        var unfolding = new Unfolding(formula, diagrams, validity, long.MaxValue);
        diagrams.Limits.CheckFormula(unfolding.untils.Count, TranslationLimits.AcceptanceSets, "eventualities");
        return unfolding.Explore(formula);
    }

    /// <summary>Null if it takes more moves than allowed.</summary>
    public static Graph? Attempt(Formula formula, Diagrams diagrams, int maxMoves)
    {
        var unfolding = new Unfolding(formula, diagrams, null, maxMoves);
        var graph = unfolding.Explore(formula);
        return unfolding.movesLeft < 0 ? null : graph;
    }

    private void FindUntils(Formula formula, HashSet<Formula> seen)
    {
        Limits.Spend(1);
        if (seen.Add(formula))
        {
            if (formula.Kind == FormulaKind.Until)
            {
                untils.Add(formula);
            }

            foreach (var operand in formula.Operands)
            {
                FindUntils(operand, seen);
            }
        }
    }

    private Graph Explore(Formula root)
    {
        var states = new List<FormulaSet> { Obligations(root) };
        var numbers = new Dictionary<FormulaSet, int> { [states[0]] = 0 };
        return Graph.Explore(diagrams, allMet.Length, 0, state => Moves(states[state]).ConvertAll(move =>
        {
            if (numbers.TryAdd(move.Next, states.Count))
            {
                states.Add(move.Next);
            }

            return new Arc(numbers[move.Next], move.Guard, Array.ConvertAll(move.Met, met => diagrams.And(move.Guard, met)));
        }));
    }

    /// <summary>
    /// The formula's conjuncts, and with each "a R b" the obligations of b, which unfolding it brings along in any case.
    /// </summary>
    private FormulaSet Obligations(Formula formula)
    {
        if (!obligations.TryGetValue(formula, out var set))
        {
            set = FormulaSet.Empty;
            if (formula.Kind == FormulaKind.And)
            {
                foreach (var operand in formula.Operands)
                {
                    set = set.Union(Obligations(operand));
                    Limits.Spend(set.Members.Length);
                }
            }
            else if (formula.IsLeaf ? formula.Guard != Guard.True : validity?.Holds(formula) != true)
            {
                set = new FormulaSet([formula]).Union(formula.Kind == FormulaKind.Release ? Obligations(formula.Right) : set);
            }

            obligations[formula] = set;
        }

        return set;
    }

    private List<Move> Moves(FormulaSet state)
    {
        var product = Go(Guard.True, FormulaSet.Empty);
        var done = FormulaSet.Empty;
        for (var i = state.Members.Length - 1; i >= 0; i--)
        {
            var member = state.Members[i];
            Limits.Spend(done.Members.Length);
            if (Array.IndexOf(done.Members, member) < 0)
            {
                product = Both(product, Moves(member));
                done = done.Union(Obligations(member));
            }
        }

        return product;
    }

    private List<Move> Moves(Formula formula)
    {
        if (!moves.TryGetValue(formula, out var known))
        {
            moves[formula] = known = Unfold(formula);
        }

        return known;
    }

    private List<Move> Unfold(Formula formula)
    {
        switch (formula.Kind)
        {
            case FormulaKind.Leaf:
                return Go(formula.Guard, FormulaSet.Empty);
            case FormulaKind.Next:
                return Go(Guard.True, Obligations(formula.Right));
            case FormulaKind.And:
                return formula.Operands.Select(Moves).Aggregate(Both);
            case FormulaKind.Or:
                return Simplify([.. formula.Operands.SelectMany(Moves)]);
            case FormulaKind.Until:
                Guard[] putOff = [.. allMet];
                putOff[untils.IndexOf(formula)] = Guard.False;
                return Simplify(
                    [.. Both(Moves(formula.Left), [new Move(Guard.True, Obligations(formula), putOff)]), .. Moves(formula.Right)]);
            default:
                return Both(Moves(formula.Right), Simplify([.. Go(Guard.True, Obligations(formula)), .. Moves(formula.Left)]));
        }
    }

    private List<Move> Go(Guard guard, FormulaSet next) => guard == Guard.False ? [] : [new Move(guard, next, allMet)];

    private List<Move> Both(List<Move> first, List<Move> second)
    {
        var product = new List<Move>();
        movesLeft -= (long)first.Count * second.Count;
        foreach (var a in movesLeft < 0 ? [] : first)
        {
            foreach (var b in second)
            {
                Limits.Spend(1);
                if (diagrams.And(a.Guard, b.Guard) is var guard && guard != Guard.False)
                {
                    Limits.Spend(16 + allMet.Length + a.Next.Members.Length + b.Next.Members.Length);
                    product.Add(new Move(guard, a.Next.Union(b.Next), BothMet(a.Met, b.Met)));
                }
            }
        }

        return Simplify(product);
    }

    private Guard[] BothMet(Guard[] first, Guard[] second)
    {
        if (first == allMet || second == allMet)
        {
            return first == allMet ? second : first;
        }

        var met = new Guard[first.Length];
        for (var k = 0; k < met.Length; k++)
        {
            met[k] = diagrams.And(first[k], second[k]);
        }

        return met;
    }

    /// <summary>
    /// Makes one move of those with the same obligations, then drops each that moves with fewer obligations can replace.
    /// </summary>
    private List<Move> Simplify(List<Move> all)
    {
        if (all.Count < 2)
        {
            return all;
        }

        var merged = new List<Move>();
        var places = new Dictionary<FormulaSet, int>();
        foreach (var move in all)
        {
            if (places.TryAdd(move.Next, merged.Count))
            {
                merged.Add(move);
            }
            else
            {
                var place = places[move.Next];
                merged[place] = Either(merged[place], move);
            }
        }

        Limits.Spend((long)merged.Count * merged.Count);
        return merged.FindAll(move => !Matching.IsCovered(move, merged.FindAll(other => other.AsksLessThan(move)), diagrams));
    }

    // A run that takes the joint move for ever can take turns between the two, and so meets the sets of both.
    private Move Either(Move a, Move b)
    {
        var met = new Guard[allMet.Length];
        for (var k = 0; k < met.Length; k++)
        {
            met[k] = a.Met[k] == b.Met[k] ? a.Met[k] : diagrams.Or(diagrams.And(a.Guard, a.Met[k]), diagrams.And(b.Guard, b.Met[k]));
        }

        return new Move(diagrams.Or(a.Guard, b.Guard), a.Next, met);
    }

    private sealed record Move(Guard Guard, FormulaSet Next, Guard[] Met) : Step(Guard, Met)
    {
        public bool AsksLessThan(Move other) => Next.Members.Length < other.Next.Members.Length && Next.IsSubsetOf(other.Next);
    }
}
