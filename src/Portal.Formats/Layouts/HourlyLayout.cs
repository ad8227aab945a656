using Portal.Formats.Reading;

namespace Portal.Formats.Layouts;

/// <summary>A file in which each row has a date and an hour, and gives values of one product or of several.</summary>
internal sealed record HourlyLayout(string Title, params IReadOnlyList<Part> Parts) : Layout(Title)
{
    /// <summary>In a long layout an hour takes several rows, and this column's value picks the fields of each: see <see cref="Field.When"/>.</summary>
    public Heading? Selector { get; init; }

    /// <summary>The kind of Resource that a disclosure file is about.</summary>
    public ResourceKind? Describes { get; init; }

    public IEnumerable<Field> Fields => Parts.SelectMany(part => part.Fields);

    /// <summary>The selector's values.</summary>
    public IReadOnlyList<string> Choices => [.. Fields.Select(each => each.When).OfType<string>().Distinct()];

    public override IReadOnlyList<Product> Holds => [.. Parts.Select(part => part.Product)];

    public bool NamesQse => Parts.Any(part => part.Product.Audience != Audience.PostedToAll);

    public override IEnumerable<Heading> Headings =>
        new[] { Heading.Date, Heading.HourEnding, Heading.Repeated, NamesQse ? Heading.Qse : null, Selector, Describes is null ? null : Heading.ResourceType }
            .OfType<Heading>()
            .Concat(Parts.SelectMany(part => part.Product.Key).Select(Heading.Of))
            .Concat(Fields.Select(each => each.Heading));

    /// <summary>The layout that every product has: a row an hour, with its key and its columns under their own names.</summary>
    public static HourlyLayout Of(Product product) => new(product.Title, Part.Of(product));

    public override IEnumerable<string> MissingFrom(Header header)
    {
        var whole = Parts.Where(part => !part.IsFragment && !header.Row.IsExcerpt);
        var needed = new[] { Heading.Date, Heading.HourEnding, Selector }.OfType<Heading>()
            .Concat(Parts.SelectMany(part => part.Product.Key.Where(key => key != part.Implied?.Key)).Select(Heading.Of))
            .Concat(whole.SelectMany(part => part.Needed).Select(field => field.Heading));
        List<string> missing = [.. needed.Where(heading => !header.Has(heading)).Select(heading => heading.Name).Distinct()];
        return missing.Count > 0 || Fields.Any(field => header.Has(field.Heading)) ? missing : [$"a value such as {Fields.First().Heading.Name}"];
    }

    public override void Read(HeadedTable table, Harvest harvest) => new HourlyReader(this, table, harvest).Read();
}

/// <summary>What a layout holds of one product.</summary>
internal sealed record Part(Product Product, IReadOnlyList<Field> Fields)
{
    /// <summary>Many rows repeat these values, as every award repeats its hour's price. They must agree.</summary>
    public bool IsRepeated { get; init; }

    /// <summary>Too little to submit, as limits with no status are. A file may lack it, and only a replay reads it.</summary>
    public bool IsFragment { get; init; }

    /// <summary>A part of the key that a file may leave to be told from each row's values.</summary>
    public (KeyColumn Key, Func<HourRow, string> From)? Implied { get; init; }

    /// <summary>A part of the key that the layout has under another heading, and in looser words.</summary>
    public (KeyColumn Key, Heading Heading, Func<string, string> ToCode)? Renamed { get; init; }

    /// <summary>What a file must have. It may hold only some of an hour's intervals.</summary>
    public IEnumerable<Field> Needed =>
        Fields.Where(each => each.Column.IsRequired && (each.When is not null || !Product.IntervalColumns.Contains(each.Column)));

    public static Part Of(Product product, params IReadOnlyList<Column> only) =>
        new(product, [.. (only.Count > 0 ? only : product.Columns).Select(column => new Field(column, Heading.Of(column)))]);
}

/// <summary>Where a product's column is in a file.</summary>
internal sealed record Field(Column Column, Heading Heading)
{
    /// <summary>The selector's value in the rows that give this field; null when every row does.</summary>
    public string? When { get; init; }

    /// <summary>From the file's convention to the product's, for a layout that is only read.</summary>
    public Func<Cell, Cell>? Convert { get; init; }
}
