namespace ZkMc.Generation;

internal static class GenerationCodes
{
    /// <summary>The namespace or the class for generated code cannot have this name.</summary>
    public const int BadName = 4101;

    /// <summary>Generated code cannot hold a number or a method this large.</summary>
    public const int TooLarge = 4102;
}
