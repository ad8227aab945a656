namespace Portal.Formats.Xml.Messages;

/// <summary>One of the strings by which ERCOT's pages say that a whole request failed.</summary>
public sealed record ErrorCondition(string Text)
{
    public static readonly ErrorCondition InvalidRequest = new("ERROR: INVALID REQUEST");
    public static readonly ErrorCondition NotAuthorized = new("ERROR: NOT AUTHORIZED");
    public static readonly ErrorCondition BadPayload = new("ERROR: BAD PAYLOAD");
    public static readonly ErrorCondition BadBidSet = new("ERROR: BAD BIDSET");
}

/// <summary>An ID of a request that names no bid, and why not.</summary>
public sealed record UnknownId(string Id, string Why);
