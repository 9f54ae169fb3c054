namespace ZkMc.Language.Promela;

/// <summary>Counts the work of the passes after the parser, so that a refusal does not depend on the machine.</summary>
internal sealed class Work(string file)
{
    private long spent;

    public void Spend(long units)
    {
        if ((spent += units) > PromelaLimits.Work)
        {
            const string Advice = "Use fewer processes, or smaller arrays and channels.";
            throw InputLimits.Exceeded(new SourceSpan(file), "The model takes too much work to read", PromelaLimits.Work, "unit", Advice);
        }
    }
}
