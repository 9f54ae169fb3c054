namespace ZkMc.Language;

internal static class LogCodes
{
    /// <summary>A log breaks the syntax of its format, or it is not clear where its rows and cells are.</summary>
    public const int Malformed = 1601;

    /// <summary>A log has no row, or no column for an observed variable.</summary>
    public const int Empty = 1602;

    /// <summary>A column could stand for two variables, repeats another, or names an element that its array lacks.</summary>
    public const int BadColumn = 1603;

    /// <summary>A cell is no value of its variable's type, or could be read as two.</summary>
    public const int BadValue = 1604;

    /// <summary>A part of a log is left out: a column, a title, or the loop of a trace.</summary>
    public const int LeftOut = 1605;

    /// <summary>A column or a row of a log may not have been meant as it is read.</summary>
    public const int Doubtful = 1606;
}
