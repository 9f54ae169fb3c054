using ZkMc.Generation.CSharp;

namespace ZkMc.Generation;

/// <summary>Writes the record of what one state shows. It has no inputs, so that none can be paired with the wrong state.</summary>
internal static class ObservationWriter
{
    public static void Write(SourceBuilder source, Layout layout)
    {
        var (name, outputs) = (layout.Observation, layout.Outputs);
        source.Summary($"What {SourceBuilder.Term(layout.Statement.Name)} shows in one state: the observed variables, but for the inputs.");
        using (source.Block($"public sealed class {name} : IEquatable<{name}>"))
        {
            WriteConstructor(source, layout, outputs);
            foreach (var output in outputs)
            {
                source.Summary(output.Description);
                source.Line($"public {output.PublicType} {output.Property} {{ get; }}");
            }

            WriteEquality(source, layout, outputs);
        }
    }

    private static void WriteConstructor(SourceBuilder source, Layout layout, List<Member> outputs)
    {
        source.Summary("Copies the values as they are, since a faulty product may show one outside its type.");
        var parameters = source.Parameters(outputs.ConvertAll(output => output.AsParameter()), layout.Place);
        using (source.Block($"public {layout.Observation}({parameters})"))
        {
            outputs.ForEach(output => Arguments.Require(source, output, output.Parameter, layout.ParameterNames, checksRange: false));
            var row = new NameScope(layout.ParameterNames).Take("row");
            foreach (var output in outputs)
            {
                var copy = output.Rank switch { 0 => "", 1 => ".ToArray()", _ => $".Select({row} => {row}.ToArray()).ToArray()" };

                // In a script without capitals, a parameter can have a property's name.
                var target = layout.ParameterNames.Owns(output.Property!) ? $"this.{output.Property}" : output.Property;
                source.Line($"{target} = {output.Parameter}{copy};");
            }
        }
    }

    private static void WriteEquality(SourceBuilder source, Layout layout, List<Member> outputs)
    {
        var locals = new NameScope(layout.Types);
        var (other, hash) = (locals.Take("other"), locals.Take("hash"));
        var tests = outputs.Select(output => output.Rank == 0
            ? $"{output.Property} == {other}.{output.Property}"
            : $"{output.Flattened(output.Property!, locals)}.SequenceEqual({output.Flattened($"{other}.{output.Property}", locals)})");
        Inherit($"public bool Equals({layout.Observation} {other}) => {string.Join(" && ", tests.Prepend($"{other} != null"))};");
        Inherit($"public override bool Equals(object obj) => Equals(obj as {layout.Observation});");
        Inherit("public override int GetHashCode()");
        using (source.Block(null))
        {
            source.Line($"var {hash} = 0;");
            foreach (var output in outputs)
            {
                source.Line(output.Rank == 0
                    ? $"{hash} = {Mix(hash, output.Property!)};"
                    : $"{hash} = {output.Flattened(output.Property!, locals)}.Aggregate({hash}, (h, element) => {Mix("h", "element")});");
            }

            source.Line($"return {hash};");
        }

        static string Mix(string sum, string value) => $"unchecked(31 * {sum} + {value}.GetHashCode())";

        void Inherit(string code)
        {
            source.Gap();
            source.Line("/// <inheritdoc/>");
            source.Line(code);
        }
    }
}
