namespace ZkMc.CodeGen;

/// <summary>Writes the conversions between stored elements, `step` words apart from `w` on, and the limbs at `a`.</summary>
internal sealed class LaneTransfer(SourceWriter output, VectorSyntax v, Field field)
{
    private readonly int _bits = field.LaneBits;

    /// <summary>An integer below 2^52 becomes a double by taking the exponent of 2^52, and then subtracting that.</summary>
    public void Load()
    {
        output.Line($"var mask = {Integer(-1, 0)}; V big = {v.Constant(Math.ScaleB(1, 52))};");
        output.Line($"LoadWords(w, step, {Words("out var ")});");
        for (int i = 0; i < field.LaneLimbs; i++)
        {
            (int word, int shift) = Math.DivRem(i * _bits, 64);
            string above = shift + _bits > 64 && word + 1 < field.Words ? $" | (w{word + 1} << {64 - shift})" : "";
            output.Line($"{v.Limb("a", i)} = ((((w{word} >>> {shift}){above}) & mask).AsDouble() | big) - big;");
        }
    }

    /// <summary>Takes off the nearest multiple of the modulus, and adds one back if the rest is negative.</summary>
    public void Store()
    {
        int top = field.LaneLimbs - 1;
        long[] modulus = field.Balanced(field.Modulus);
        output.Line($"var mask = {Integer(-1, 0)}; V big = {v.Rounder(0)};");
        output.Line($"V q = {v.Fma(v.Limb("a", top), v.Constant(-1 / field.TopLimbOfModulus), "big")} - big;");
        for (int i = 0; i <= top; i++)
        {
            string carry = i == 0 ? "" : $" + (s{i - 1} >> {_bits})";
            output.Line($"var s{i} = ({v.Fma("q", v.Constant(modulus[i]), v.Limb("a", i))} + big).AsInt64() - big.AsInt64(){carry};");
        }

        output.Line($"var negative = s{top} >> 63;");
        for (int i = 0; i <= top; i++)
        {
            string carry = i == 0 ? "" : $" + (t{i - 1} >>> {_bits})";
            output.Line($"var t{i} = (s{i} & mask) + ({Integer(field.Modulus, i)} & negative){carry}; var r{i} = t{i} & mask;");
        }

        for (int word = 0; word < field.Words; word++)
        {
            output.Line($"var w{word} = {Field.Pack(word, _bits).Replace(">>", ">>>", StringComparison.Ordinal)};");
        }

        output.Line($"StoreWords(w, step, {Words("")});");
    }

    /// <summary>Word i of every lane's element is in the vector w{i}. Each kernel class has its own transposition for that.</summary>
    private string Words(string prefix) => string.Join(", ", Enumerable.Range(0, field.Words).Select(word => $"{prefix}w{word}"));

    private string Integer(BigInteger value, int limb) => $"{v.Class}.Create((long){Field.Digit(value, _bits, limb)})";
}
