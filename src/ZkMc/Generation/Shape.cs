using System.Globalization;
using System.Text.RegularExpressions;

namespace ZkMc.Generation;

/// <summary>A variable, or a whole array, as it was declared.</summary>
/// <param name="Name">The model's.</param>
/// <param name="Lengths">One for each dimension.</param>
/// <param name="Columns">Its variables, row by row.</param>
internal sealed partial record Shape(string Name, int[] Lengths, int[] Columns)
{
    /// <summary>Gathers the elements of each array, in the order of their first variables.</summary>
    public static IEnumerable<Shape> In(ImmutableArray<Variable> variables, int observedCount)
    {
        var groups = variables.Select((variable, column) => (Column: column, Element: Split(variable.Name))).GroupBy(v =>
            (v.Element.Name, Rank: v.Element.Position.Length, variables[v.Column].Type, IsObserved: v.Column < observedCount));
        foreach (var group in groups)
        {
            int[] lengths = [.. Enumerable.Range(0, group.Key.Rank).Select(axis => 1 + group.Max(v => v.Element.Position[axis]))];
            var columns = group.OrderBy(v => v.Element.Position.FirstOrDefault()).ThenBy(v => v.Element.Position.LastOrDefault());
            var shapes = lengths.Aggregate(1L, (count, length) => count * length) == group.Count()
                ? [new Shape(group.Key.Name, lengths, [.. columns.Select(v => v.Column)])]
                : group.Select(v => new Shape(variables[v.Column].Name, [], [v.Column]));
            foreach (var shape in shapes)
            {
                yield return shape;
            }
        }
    }

    /// <summary>The indices of the element at this place in <see cref="Columns"/>.</summary>
    public int[] PositionOf(int offset) => Lengths switch
    {
        [] => [],
        [_] => [offset],
        _ => [offset / Lengths[1], offset % Lengths[1]],
    };

    private static (string Name, int[] Position) Split(string name) => Element().Match(name) is { Success: true } match
        ? (match.Groups[1].Value, [.. match.Groups[2].Captures.Select(index => int.Parse(index.Value, CultureInfo.InvariantCulture))])
        : (name, []);

    [GeneratedRegex(@"^(.+?)(?:\[([0-9]{1,9})\]){1,2}$")]
    private static partial Regex Element();
}
