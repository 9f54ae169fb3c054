namespace ZkMc.Language.Promela;

/// <summary>Changes the contents of a buffered channel. Equal contents always have equal cells.</summary>
internal static class Queues
{
    public static Trail Append(Trail trail, Channel channel, List<Expr> message)
    {
        var (length, after) = (trail[channel.Length], trail);
        foreach (var k in trail.Known.Of(length).Meet(ValueSet.Between(0, channel.Shape.Capacity - 1)!)?.Members() ?? [])
        {
            var isNext = Arithmetic.Equal(length, Expr.Number(k), trail.Known);
            after = Write(after, channel, (int)k, field => Arithmetic.Choose(isNext, message[field], trail[channel.CellOf((int)k, field)]));
        }

        return after.Write(channel.Length, length + Arithmetic.One);
    }

    /// <summary>Puts the message before the first that is greater than its values, which are compared before they are cut down.</summary>
    public static Trail Insert(Trail trail, Channel channel, List<Expr> values, List<Expr> message)
    {
        var (after, earlierStay) = (trail, Condition.True);
        for (var k = 0; k < channel.Shape.Capacity; k++)
        {
            var (own, earlier) = (Evaluator.Message(trail, channel, k), Evaluator.Message(trail, channel, Math.Max(0, k - 1)));
            var isNoGreater = own.Zip(values).Reverse().Aggregate(
                Condition.True,
                (rest, pair) => Condition.Less(pair.First, pair.Second) | (Condition.Equal(pair.First, pair.Second) & rest));
            var stays = trail.Known.Folded(earlierStay & Condition.Less(Expr.Number(k), trail[channel.Length]) & isNoGreater);
            after = Write(after, channel, k, field => Expr.If(stays, own[field], Expr.If(earlierStay, message[field], earlier[field])));
            earlierStay = stays;
        }

        return after.Write(channel.Length, trail[channel.Length] + Arithmetic.One);
    }

    public static Trail Remove(Trail trail, Channel channel, int position)
    {
        var (after, last) = (trail, (int)BigInteger.Min(channel.Shape.Capacity, trail.Known.Of(trail[channel.Length]).High) - 1);
        for (var k = position; k <= last; k++)
        {
            after = Write(after, channel, k, field => k < last ? trail[channel.CellOf(k + 1, field)] : Arithmetic.Zero);
        }

        return after.Write(channel.Length, trail[channel.Length] - Arithmetic.One);
    }

    private static Trail Write(Trail trail, Channel channel, int k, Func<int, Expr> value) =>
        Enumerable.Range(0, channel.Shape.Fields.Count)
            .Aggregate(trail, (sofar, field) => sofar.Write(channel.CellOf(k, field), value(field)));
}
