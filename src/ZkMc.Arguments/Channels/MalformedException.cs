namespace ZkMc.Arguments;

/// <summary>A proof's bytes are not the messages that the protocol has there.</summary>
/// <param name="what">A clause, such as "a scalar is not reduced".</param>
internal sealed class MalformedException(string what) : Exception(what);
