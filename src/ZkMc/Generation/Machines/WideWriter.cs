using ZkMc.Generation.CSharp;

namespace ZkMc.Generation.Machines;

/// <summary>Writes an integer type past 64 bits. .NET Standard 2.0 has only <c>BigInteger</c> for that, which allocates.</summary>
internal static class WideWriter
{
    /// <summary>The sign, two that a division works in, and one for the difference that a comparison takes.</summary>
    private const int SpareBits = 4;

    /// <param name="source">Inside the machine's class.</param>
    /// <param name="name">Of the type.</param>
    /// <param name="bits">Of the largest magnitude.</param>
    public static void Write(SourceBuilder source, string name, long bits)
    {
        var words = (int)((Math.Max(bits, 64) + SpareBits + 63) / 64);
        string Each(Func<int, string> word, string separator = ", ") => string.Join(separator, Enumerable.Range(0, words).Select(word));
        string New(Func<int, string> word) => $"new {name}({Each(word)})";

        source.Gap();
        source.Comment($"An integer of {64 * words} bits in two's complement, which no value on the way to a result can overflow.");
        using (source.Block($"private readonly struct {name}"))
        {
            source.Line($"private readonly ulong {Each(w => $"_w{w}")};");
            source.Gap();
            using (source.Block($"private {name}({Each(w => $"ulong w{w}")})"))
            {
                source.Lines(Each(w => $"_w{w} = w{w};", "\n"));
            }

            var signExtended = New(w => w == 0 ? "(ulong)value" : "(ulong)(value >> 63)");
            string[] members =
            [
                $"private bool IsNegative => _w{words - 1} >> 63 != 0;",
                $"private bool IsZero => ({Each(w => $"_w{w}", " | ")}) == 0;",
                $"private {name} Half => {New(w => w + 1 < words ? $"(_w{w} >> 1) | (_w{w + 1} << 63)" : $"_w{w} >> 1")};",
                $"public static {name} Join({name} high, ulong low) => {New(w => w == 0 ? "low" : $"high._w{w - 1}")};",
                $"public static {name} Min({name} a, {name} b) => a < b ? a : b;",
                $"public static {name} Max({name} a, {name} b) => a < b ? b : a;",
                $"public static {name} FloorRemainder({name} a, {name} b) => b.IsZero ? b : a - b * FloorDivide(a, b);",
                $"public static implicit operator {name}(int value) => (long)value;",
                $"public static implicit operator {name}(long value) => unchecked({signExtended});",
                $"public static implicit operator {name}(ulong value) => {New(w => w == 0 ? "value" : "0")};",
                $"public static explicit operator int({name} value) => unchecked((int)value._w0);",
                $"public static explicit operator long({name} value) => unchecked((long)value._w0);",
                $"public static explicit operator ulong({name} value) => value._w0;",
                $"public static bool operator ==({name} a, {name} b) => (a - b).IsZero;",
                $"public static bool operator !=({name} a, {name} b) => !(a == b);",
                $"public static bool operator <({name} a, {name} b) => (a - b).IsNegative;",
                $"public static bool operator >({name} a, {name} b) => b < a;",
                $"public static bool operator <=({name} a, {name} b) => !(b < a);",
                $"public static bool operator >=({name} a, {name} b) => !(a < b);",
                $"public static {name} operator -({name} a) => {New(w => $"~a._w{w}")} + 1;",
                $"public static {name} operator -({name} a, {name} b) => a + -b;",
                $"public override bool Equals(object obj) => obj is {name} other && this == other;",
                "public override int GetHashCode() => _w0.GetHashCode();",
            ];
            Array.ForEach(members, source.Line);
            source.Gap();
            using (source.Block($"public static {name} operator +({name} a, {name} b)"))
            {
                source.Line("var carry = false;");
                source.Line($"return {New(w => $"Add(a._w{w}, b._w{w}, ref carry)")};");
            }

            source.Lines(Loops(name));
        }
    }

    private static string Loops(string name) => $$"""
        public static {{name}} operator *({{name}} a, {{name}} b)
        {
            if (a.IsNegative)
            {
                return -a * -b;
            }

            {{name}} product = 0;
            for (; !a.IsZero; a = a.Half, b += b)
            {
                product = (a._w0 & 1) == 0 ? product : product + b;
            }

            return product;
        }

        public static {{name}} FloorDivide({{name}} a, {{name}} b)
        {
            if (b.IsZero || b.IsNegative)
            {
                return b.IsZero ? b : FloorDivide(-a, -b);
            }

            if (a.IsNegative)
            {
                return -FloorDivide(b - 1 - a, b);
            }

            {{name}} quotient = 0, bit = 1;
            for (; b <= a; b += b)
            {
                bit += bit;
            }

            for (; !bit.IsZero; bit = bit.Half, b = b.Half)
            {
                if (b <= a)
                {
                    a -= b;
                    quotient += bit;
                }
            }

            return quotient;
        }

        private static ulong Add(ulong a, ulong b, ref bool carry)
        {
            var sum = unchecked(a + b + (carry ? 1UL : 0UL));
            carry = carry ? sum <= a : sum < a;
            return sum;
        }
        """;
}
