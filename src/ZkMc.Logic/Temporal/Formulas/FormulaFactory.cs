using static ZkMc.Logic.Temporal.FormulaKind;

namespace ZkMc.Logic.Temporal;

/// <summary>
/// Builds formulas, rewriting each as it is made (docs/internals/automata.md, "Rewriting"). A rule's comment gives it for U or for "and";
/// the same code applies its dual to R or to "or".
/// </summary>
internal sealed class FormulaFactory
{
    private readonly Alphabet alphabet;
    private readonly Implication implication;
    private readonly Merging merging;
    private readonly Dictionary<Guard, Formula> leaves = [];
    private readonly Dictionary<FormulaSet, Formula?[]> nodes = [];
    private readonly Dictionary<Formula, Formula> negations = [];
    private int count;
    private int nesting;

    public FormulaFactory(Alphabet alphabet)
    {
        this.alphabet = alphabet;
        implication = new Implication(alphabet.Diagrams);
        merging = new Merging(this, implication);
        (False, True) = (Leaf(Condition.False), Leaf(Condition.True));
    }

    public Formula False { get; }

    public Formula True { get; }

    public TranslationLimits Limits => alphabet.Diagrams.Limits;

    public Formula Leaf(Condition condition)
    {
        var guard = alphabet.Of(condition);
        if (!leaves.TryGetValue(guard, out var leaf))
        {
            leaves.Add(guard, leaf = new Formula(count++, condition, guard));
        }

        return leaf;
    }

    public Formula Not(Formula formula)
    {
        if (!negations.TryGetValue(formula, out var negation))
        {
            negations[formula] = negation = formula.Kind switch
            {
                FormulaKind.Leaf => Leaf(!formula.Condition),
                And or Or => Join(Formula.Dual(formula.Kind), Array.ConvertAll(formula.Operands, Not)),
                Next => Delay(Not(formula.Right)),
                _ => Binary(Formula.Dual(formula.Kind), Not(formula.Left), Not(formula.Right)),
            };
        }

        return negation;
    }

    /// <summary>X.</summary>
    public Formula Delay(Formula operand) => operand.IgnoresPrefixes ? operand : Intern(Next, [operand]);

    /// <summary>F for <see cref="Until"/>, G for <see cref="Release"/>.</summary>
    public Formula Unary(FormulaKind kind, Formula operand) => Binary(kind, kind == Until ? True : False, operand);

    /// <summary>U or R.</summary>
    public Formula Binary(FormulaKind kind, Formula left, Formula right)
    {
        Limits.Spend(8);
        var isUntil = kind == Until;

        // a U b = b if a implies b, or if b = F b.
        if ((isUntil ? right.IsEventual : right.IsUniversal) || Implies(left, right, isUntil))
        {
            return right;
        }

        // a U (b U c) = b U c if a implies b, and = a U c if b implies a.
        if (right.Kind == kind && Implies(left, right.Left, isUntil))
        {
            return right;
        }

        if (right.Kind == kind && Implies(right.Left, left, isUntil))
        {
            return Binary(kind, left, right.Right);
        }

        // X a U X b = X (a U b), and F X b = X F b.
        var isUnary = left == (isUntil ? True : False);
        if (right.Kind == Next && (isUnary || left.Kind == Next))
        {
            return Delay(Binary(kind, isUnary ? left : left.Right, right.Right));
        }

        // a U b = F b if "a or b" always holds.
        if (!isUnary && left.IsLeaf && right.IsLeaf && Implies(Not(left), right, isUntil))
        {
            return Unary(kind, right);
        }

        return (isUnary ? Distribute(kind, right) : null) ?? Intern(kind, [left, right]);
    }

    /// <summary>"And" or "or".</summary>
    public Formula Join(FormulaKind kind, params Formula[] operands)
    {
        // Rules call one another through here, so this bounds their recursion.
        Limits.CheckFormula(++nesting, TranslationLimits.Depth, "levels of nesting");
        var joined = Flatten(kind, operands);
        nesting--;
        return joined;
    }

    private Formula Flatten(FormulaKind kind, Formula[] operands)
    {
        var flat = new List<Formula>();
        foreach (var operand in operands)
        {
            flat.AddRange(operand.Kind == kind ? operand.Operands : [operand]);
        }

        Limits.Spend(8L * flat.Count);
        var (unit, zero) = kind == And ? (True, False) : (False, True);
        var distinct = Normalize(flat, unit);
        var merged = distinct.Count > 1 ? Normalize(merging.Merge(kind, distinct), unit) : distinct;
        if (merged.Exists(operand => operand.Kind == kind))
        {
            return Join(kind, [.. merged]);
        }

        return merged.Contains(zero) ? zero : merged.Count == 0 ? unit : merged.Count == 1 ? merged[0] : Intern(kind, [.. merged]);
    }

    private static List<Formula> Normalize(List<Formula> operands, Formula unit)
    {
        operands.Sort(static (a, b) => a.Id.CompareTo(b.Id));
        var distinct = new List<Formula>();
        foreach (var operand in operands)
        {
            if (operand != unit && (distinct.Count == 0 || distinct[^1] != operand))
            {
                distinct.Add(operand);
            }
        }

        return distinct;
    }

    private bool Implies(Formula from, Formula to, bool forwards) => forwards ? implication.Holds(from, to) : implication.Holds(to, from);

    /// <summary>Simplifies the operand of an F or a G; null if no rule applies.</summary>
    private Formula? Distribute(FormulaKind kind, Formula body)
    {
        var (dual, weak, strong) = kind == Until ? (Release, Or, And) : (Until, And, Or);

        // F (a or F b) = F (a or b).
        if (body.Kind == weak && Array.Exists(body.Operands, operand => operand.IsUnary(kind)))
        {
            return Unary(kind, Join(weak, Array.ConvertAll(body.Operands, operand => operand.IsUnary(kind) ? operand.Right : operand)));
        }

        // F (a and s) = F a and s, if s ignores prefixes.
        if (body.Kind == strong)
        {
            return Split(body, kind, operand => operand.IgnoresPrefixes, rest => rest);
        }

        // G (a and e) = G a and G e, if e = F e. This has no dual, since each F that waits on its own costs a state.
        if (body.Kind == And)
        {
            return Split(body, kind, operand => operand.IsEventual, rest => rest);
        }

        // F G (a or u) = F G a or F u, if u = G u.
        return body.IsUnary(dual) && body.Right.Kind == weak
            ? Split(body.Right, kind, operand => kind == Until ? operand.IsUniversal : operand.IsEventual, rest => Unary(dual, rest))
            : null;
    }

    private Formula? Split(Formula body, FormulaKind kind, Predicate<Formula> movesOut, Func<Formula, Formula> wrap)
    {
        var moving = Array.FindAll(body.Operands, movesOut);
        if (moving.Length == 0)
        {
            return null;
        }

        var rest = wrap(Join(body.Kind, Array.FindAll(body.Operands, operand => !movesOut(operand))));
        return Join(body.Kind, [Unary(kind, rest), .. Array.ConvertAll(moving, operand => Unary(kind, operand))]);
    }

    private Formula Intern(FormulaKind kind, Formula[] operands)
    {
        var isSwapped = operands.Length == 2 && operands[0].Id > operands[1].Id;
        var key = new FormulaSet(isSwapped ? [operands[1], operands[0]] : operands);
        if (!nodes.TryGetValue(key, out var byKind))
        {
            Limits.Spend(48);
            nodes.Add(key, byKind = new Formula?[2 * ((int)Release + 1)]);
        }

        var formula = byKind[(2 * (int)kind) + (isSwapped ? 1 : 0)] ??= new Formula(count++, kind, operands);
        Limits.CheckFormula(formula.Depth, TranslationLimits.Depth, "levels of nesting");
        return formula;
    }
}
