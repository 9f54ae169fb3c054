using ZkMc.Logic;

namespace ZkMc.Search.Counterexamples;

/// <summary>A condition on machine integers, for states that a layout can pack. A comparison that might overflow is made exactly.</summary>
internal abstract class MachineTest
{
    public static MachineTest Compile(Condition condition, PackedLayout layout) => Compile(condition, layout, truth: true);

    public static BigInteger[] Widen(long[] state)
    {
        var wide = new BigInteger[state.Length];
        for (var v = 0; v < wide.Length; v++)
        {
            wide[v] = state[v];
        }

        return wide;
    }

    public abstract bool Holds(long[] state);

    private static MachineTest Compile(Condition condition, PackedLayout layout, bool truth) => condition switch
    {
        Condition.Truth constant => constant.Value == truth ? new All([], []) : new Any([]),
        Condition.Not not => Compile(not.Operand, layout, !truth),
        Condition.Junction junction => Join([.. junction.Operands.Select(c => Compile(c, layout, truth))], junction.IsConjunction == truth),
        _ => CompileAtom(condition, layout, truth),
    };

    private static MachineTest Join(MachineTest[] operands, bool isConjunction) =>
        isConjunction
            ? new All([.. operands.OfType<Within>()], Array.FindAll(operands, operand => operand is not Within))
            : new Any(operands);

    private static MachineTest CompileAtom(Condition atom, PackedLayout layout, bool truth)
    {
        var (expression, isEquality) = (Parts.ValueOf(atom), atom is Condition.Zero);
        if (MachineValue.TryCompile(expression, layout) is not { } value)
        {
            return new Exact(atom, truth);
        }

        if (expression is not Expr.Affine { Form: { Terms: [{ Coefficient.IsOne: true } term] } form } || (isEquality && !truth))
        {
            return new Sign(value, isEquality, truth);
        }

        var root = (long)-form.Constant;
        return truth ? new Within(term.Column, root, isEquality ? root : long.MaxValue) : new Within(term.Column, long.MinValue, root - 1);
    }

    private sealed class Within(int column, long low, long high) : MachineTest
    {
        public override bool Holds(long[] state) => state[column] >= low && state[column] <= high;
    }

    private sealed class Sign(MachineValue value, bool isEquality, bool truth) : MachineTest
    {
        public override bool Holds(long[] state) => (isEquality ? value.At(state) == 0 : value.At(state) >= 0) == truth;
    }

    private sealed class Exact(Condition atom, bool truth) : MachineTest
    {
        public override bool Holds(long[] state) => atom.Holds(Widen(state)) == truth;
    }

    /// <summary>Most guards are bounds on single variables, which come first and need no virtual call.</summary>
    private sealed class All(Within[] bounds, MachineTest[] others) : MachineTest
    {
        public override bool Holds(long[] state)
        {
            foreach (var bound in bounds)
            {
                if (!bound.Holds(state))
                {
                    return false;
                }
            }

            foreach (var other in others)
            {
                if (!other.Holds(state))
                {
                    return false;
                }
            }

            return true;
        }
    }

    private sealed class Any(MachineTest[] operands) : MachineTest
    {
        public override bool Holds(long[] state)
        {
            foreach (var operand in operands)
            {
                if (operand.Holds(state))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
