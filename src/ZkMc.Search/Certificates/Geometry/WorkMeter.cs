using ZkMc.Logic;

namespace ZkMc.Search.Certificates;

/// <summary>The whole allowance of a <see cref="WorkMeter"/> is spent.</summary>
internal sealed class OutOfWorkException : Exception;

/// <summary>Counts work in arithmetic steps and never in time, so that every machine gives up at the same point.</summary>
internal sealed class WorkMeter(CancellationToken cancellation, long whole = long.MaxValue)
{
    /// <summary>How many units of a <see cref="WorkBudget"/> take as long as one of these.</summary>
    private const int BudgetUnits = 10;

    private long limit = long.MaxValue;

    /// <summary>The work that counts for <see cref="Within"/>.</summary>
    public long Spent { get; private set; }

    /// <summary>What is left of the whole allowance.</summary>
    public long Left { get; private set; } = whole;

    public CancellationToken Cancellation { get; private set; } = cancellation;

    /// <summary>Lets a search that was stopped do the little that it takes to say where it stood.</summary>
    public void Lift() => (Cancellation, Left) = (CancellationToken.None, long.MaxValue);

    /// <exception cref="OutOfWorkException">The whole allowance is spent.</exception>
    public void Spend(long units) => Spend(units, units);

    /// <summary>The same, where the time that the work takes has been measured to be out of proportion to its count.</summary>
    /// <param name="units">Count for <see cref="Within"/>, so a change to them changes certificates.</param>
    /// <param name="cost">Counts against the whole allowance.</param>
    public void Spend(long units, long cost)
    {
        Charge(cost);
        Spent += units;
        if (Spent > limit)
        {
            throw new SpentException();
        }
    }

    /// <summary>Counts against the whole allowance only, which decides whether a certificate is found and never which one.</summary>
    /// <exception cref="OutOfWorkException">The whole allowance is spent.</exception>
    public void Charge(long units)
    {
        Cancellation.ThrowIfCancellationRequested();
        Left -= units;
        if (Left < 0)
        {
            throw new OutOfWorkException();
        }
    }

    /// <summary>Charges for work that the logic counts.</summary>
    /// <param name="work">Gets what is left, to use as <see cref="WorkBudget.Whole"/>.</param>
    public T Charged<T>(Func<WorkBudget, T> work)
    {
        var spent = Diagnostic.Error(LogicCodes.TooMuchWork, null, "The search is out of work.");
        var budget = new WorkBudget(Math.Min(Left, long.MaxValue / BudgetUnits) * BudgetUnits, spent, Cancellation);
        try
        {
            return work(budget);
        }
        catch (InputException failure) when (ReferenceEquals(failure.Diagnostic, spent))
        {
            throw new OutOfWorkException();
        }
        finally
        {
            Left -= budget.Spent / BudgetUnits;
        }
    }

    /// <summary>Runs the work, but drops it and returns null once it has cost more than the allowance.</summary>
    public T? Within<T>(long allowance, Func<T?> work)
        where T : class
    {
        var outer = limit;
        limit = Math.Min(outer, Spent + allowance);
        try
        {
            return work();
        }
        catch (SpentException) when (Spent <= outer)
        {
            return null;
        }
        finally
        {
            limit = outer;
        }
    }

    private sealed class SpentException : Exception;
}
