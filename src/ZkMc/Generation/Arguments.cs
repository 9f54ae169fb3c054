using ZkMc.Generation.CSharp;

namespace ZkMc.Generation;

/// <summary>Writes what a method does with a variable or an array that it is given.</summary>
internal static class Arguments
{
    /// <summary>Refuses an array of other lengths and, if asked to, a value outside the type.</summary>
    public static void Require(SourceBuilder source, Member member, string name, NameScope scope, bool checksRange = true)
    {
        var storage = member.Storage;
        string? Outside(string value) => checksRange ? storage.Values.Excludes(value, storage.Capacity, storage.Literal) : null;

        Check(name, 0, new NameScope(scope));

        void Check(string value, int axis, NameScope counters)
        {
            if (axis == member.Rank)
            {
                if (Outside(value) is { } test)
                {
                    source.If(test, $"throw new ArgumentOutOfRangeException(nameof({name}));");
                }

                return;
            }

            var length = member.Shape.Lengths[axis];
            var message = $"{(axis == 0 ? "It" : "Each row")} must have {Text.Count(length, "element")}.";
            source.If($"{value}?.Count != {length}", $"throw new ArgumentException(\"{message}\", nameof({name}));");
            if (axis + 1 < member.Rank || Outside(value) is not null)
            {
                Loop(source, length, axis, counters, counter => Check($"{value}[{counter}]", axis + 1, counters));
            }
        }
    }

    /// <summary>Copies it into the machine's field.</summary>
    public static void Store(SourceBuilder source, Member member, string name, NameScope scope)
    {
        Copy("", 0, new NameScope(scope));

        void Copy(string indices, int axis, NameScope counters)
        {
            if (axis == member.Rank)
            {
                source.Line($"{member.Field}{indices} = {name}{indices};");
                return;
            }

            Loop(source, member.Shape.Lengths[axis], axis, counters, counter => Copy($"{indices}[{counter}]", axis + 1, counters));
        }
    }

    /// <summary>Documents what <see cref="Require"/> throws for any of them.</summary>
    public static void Document(SourceBuilder source, IEnumerable<Member> members)
    {
        if (members.Any(member => member.Rank > 0 || !member.Storage.Values.Holds(member.Storage.Capacity)))
        {
            source.Throws("ArgumentException", "An argument is outside its type.");
        }
    }

    private static void Loop(SourceBuilder source, int length, int axis, NameScope counters, Action<string> body)
    {
        var counter = counters.Take(axis == 0 ? "i" : "j");
        using (source.Block($"for (var {counter} = 0; {counter} < {length}; {counter}++)"))
        {
            body(counter);
        }
    }
}
