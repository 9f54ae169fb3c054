namespace ZkMc.Circuits;

internal static class Padding
{
    /// <summary>The least power of two that is at least both: all that becomes public of a secret count.</summary>
    public static int Round(int count, int floor) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, Math.Max(count, floor)));
}
