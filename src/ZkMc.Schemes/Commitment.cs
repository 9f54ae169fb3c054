namespace ZkMc.Schemes;

/// <summary>A commitment on the vendor's side. Only <see cref="File"/> and <see cref="Fingerprint"/> are public data.</summary>
internal sealed class Commitment(CommitRequest source, Opening opening, ICommitted secrets, BlindingKey key)
{
    public CommitRequest Source => source;

    public Opening Opening => opening;

    public BlindingKey Key => key;

    public ICommitted Secrets => secrets;

    public CommitmentFile File { get; } = CommitmentFile.Create(opening.Header, secrets.Body.Span);

    public Digest Fingerprint => File.Fingerprint;
}
