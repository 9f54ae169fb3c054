namespace ZkMc.Schemes;

/// <summary>A .zkcommit file: the header and the scheme's group elements. Every proof embeds it whole.</summary>
internal sealed record CommitmentFile(ReadOnlyMemory<byte> Bytes, Header Header, ReadOnlyMemory<byte> Body)
{
    public Digest Fingerprint => Digest.Of(Bytes.Span);

    /// <exception cref="InputException">No verifier would read it.</exception>
    public static CommitmentFile Create(Header header, ReadOnlySpan<byte> body)
    {
        var writer = Container.Commitment.Begin();
        writer.Block(header.Encode());
        writer.Block(body);
        return FileLimits.ReadBack(() => Read(writer.ToArray()), "the commitment", at: null);
    }

    public static CommitmentFile Read(ReadOnlyMemory<byte> bytes)
    {
        var reader = Container.Commitment.Open(bytes);
        var file = new CommitmentFile(bytes, Header.Read(reader), reader.Block());
        reader.End();
        return file;
    }

    /// <summary>The description for a scheme that discloses nothing about the hidden variables but their number.</summary>
    public CommitmentDescription Describe(ImmutableArray<Fact> shape) => Describe(shape, Header.Variables());

    public CommitmentDescription Describe(ImmutableArray<Fact> shape, ImmutableArray<Variable> variables) =>
        new(Fingerprint, Header, FileText.Brief(variables), shape, Bytes.Length);

    /// <summary>The body, which must have the length that the header's shape gives it.</summary>
    /// <param name="length">In bytes.</param>
    /// <param name="content">Completes "the commitment does not have …".</param>
    public ReadOnlyMemory<byte> BodyOf(long length, string content) =>
        Body.Length == length ? Body : throw RejectedException.Malformed($"the commitment does not have {content}");
}
