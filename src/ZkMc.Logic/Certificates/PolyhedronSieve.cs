using System.Buffers;
using System.Buffers.Binary;
using System.Security.Cryptography;

namespace ZkMc.Logic;

/// <summary>Lets each polyhedron pass once, unless it is empty. A repeat never reaches the simplex.</summary>
internal sealed class PolyhedronSieve : IDisposable
{
    private const int SaltBytes = 16;

    /// <summary>What holding a polyhedron takes beside its forms, in the same measure as its size.</summary>
    private const int SizeOfEntry = 16;

    private readonly WorkBudget budget;
    private readonly HashSet<Polyhedron> seen;

    /// <summary>Empty polyhedra take no room in a proof, so past a certain total only their digests are held.</summary>
    private readonly HashSet<UInt128> emptyDigests = [];

    private readonly ArrayBufferWriter<byte> encoding = new();
    private IncrementalHash? hash;
    private byte[]? salt;
    private long roomForEmpty;
    private long freeComparisons;

    /// <param name="budget">Pays for each candidate.</param>
    /// <param name="roomForEmpty">The total size of the empty polyhedra that are held whole. The default is about 80 MiB.</param>
    public PolyhedronSieve(WorkBudget budget, long roomForEmpty = 1 << 24)
    {
        (this.budget, this.roomForEmpty) = (budget, roomForEmpty);
        seen = new(EqualityComparer<Polyhedron>.Create((a, b) => AreEqual(a!, b!), polyhedron => polyhedron.GetHashCode()));
    }

    public bool Passes(Polyhedron candidate)
    {
        var cost = CostOf(candidate);
        budget.Spend(cost);
        freeComparisons += 2 * cost;
        if (candidate.IsNothing)
        {
            return false;
        }

        UInt128? digest = roomForEmpty > 0 ? null : DigestOf(candidate);
        if ((digest is not null && emptyDigests.Contains(digest.Value)) || !seen.Add(candidate))
        {
            return false;
        }

        if (!candidate.IsEmpty(budget))
        {
            return true;
        }

        roomForEmpty -= candidate.Size + SizeOfEntry;
        if (digest is not null)
        {
            seen.Remove(candidate);
            emptyDigests.Add(digest.Value);
        }

        return false;
    }

    public void Dispose() => hash?.Dispose();

    /// <summary>Stands for the memory that a kept polyhedron holds, and for what a scheme does with each of its terms.</summary>
    private static long CostOf(Polyhedron polyhedron) => 16 * (polyhedron.Size + 8);

    /// <summary>
    /// A hostile certificate can give all its polyhedra one hash code, so comparisons are charged. Two for each candidate are free:
    /// hash codes change when variables are padded, and a chance collision must not cost a verifier more than the prover.
    /// </summary>
    private bool AreEqual(Polyhedron a, Polyhedron b)
    {
        if (ReferenceEquals(a, b))
        {
            return true;
        }

        var cost = CostOf(a);
        budget.Spend(Math.Max(0, cost - freeComparisons));
        freeComparisons = Math.Max(0, freeComparisons - cost);
        return a.Equals(b);
    }

    /// <summary>A collision would drop an obligation. The salt is drawn after the certificate, so nobody can search for one.</summary>
    private UInt128 DigestOf(Polyhedron polyhedron)
    {
        encoding.ResetWrittenCount();
        encoding.Write(salt ??= RandomNumberGenerator.GetBytes(SaltBytes));
        foreach (var form in polyhedron.Forms)
        {
            Write(form.Terms.Length, form.Constant);
            foreach (var (column, coefficient) in form.Terms)
            {
                Write(column, coefficient);
            }
        }

        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        hash ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(encoding.WrittenSpan);
        hash.GetHashAndReset(digest);
        return BinaryPrimitives.ReadUInt128LittleEndian(digest);
    }

    private void Write(int number, BigInteger value)
    {
        const int head = 2 * sizeof(int);
        var length = value.GetByteCount();
        var bytes = encoding.GetSpan(head + length);
        BinaryPrimitives.WriteInt32LittleEndian(bytes, number);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[sizeof(int)..], length);
        value.TryWriteBytes(bytes[head..], out _);
        encoding.Advance(head + length);
    }
}
