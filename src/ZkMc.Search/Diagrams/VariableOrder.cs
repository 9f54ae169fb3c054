using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>Gives variables their levels, from the top. Only a scheduler's <c>patience</c> has none.</summary>
internal sealed class VariableOrder
{
    private readonly int[] levels;

    public VariableOrder(ImmutableArray<Variable> variables, ImmutableArray<int> fromTop)
    {
        (Variables, FromTop, levels) = (variables, fromTop, new int[variables.Length]);
        for (var level = 0; level < fromTop.Length; level++)
        {
            levels[fromTop[level]] = level;
        }
    }

    public ImmutableArray<Variable> Variables { get; }

    public ImmutableArray<int> FromTop { get; }

    public int Levels => FromTop.Length;

    public int VariableAt(int level) => FromTop[level];

    public Variable At(int level) => Variables[FromTop[level]];

    /// <summary>Where a column of a <see cref="Form"/> is read: twice its level, plus one for the value after the step.</summary>
    public int PlaceOf(int column) => column < levels.Length ? 2 * levels[column] : (2 * levels[column - levels.Length]) + 1;

    public int ColumnAt(int place) => FromTop[place >> 1] + ((place & 1) * levels.Length);
}
