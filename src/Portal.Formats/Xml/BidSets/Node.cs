namespace Portal.Formats.Xml.BidSets;

/// <summary>An element with its line. Only one bid is held as nodes at a time.</summary>
internal sealed class Node(string name, int line)
{
    /// <summary>As <see cref="Names"/> spells it.</summary>
    public string Name => name;

    public int Line => line;

    /// <summary>Without the space around it.</summary>
    public string Text { get; set; } = "";

    public Node? First { get; set; }

    public Node? Next { get; set; }

    public Node? Find(string child) => Seek(First, child);

    public Node? NextNamesake() => Seek(Next, name);

    private static Node? Seek(Node? from, string wanted)
    {
        while (from is not null && from.Name != wanted)
            from = from.Next;
        return from;
    }
}
