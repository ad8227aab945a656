using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Portal.Application.Storage.Postgres.Migrations
{
    /// <inheritdoc />
    public partial class DatedRegistry : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "Registrations",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    Name = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    Qse = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    EffectiveDate = table.Column<DateOnly>(type: "date", nullable: true),
                    Details = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Registrations", x => x.Id);
                    table.ForeignKey(
                        name: "FK_Registrations_Qses_Qse",
                        column: x => x.Qse,
                        principalTable: "Qses",
                        principalColumn: "Code",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "SettlementPoints",
                columns: table => new
                {
                    Name = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    Source = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_SettlementPoints", x => x.Name);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Registrations_Qse",
                table: "Registrations",
                column: "Qse");

            // The old table knew only a Resource's last QSE. What staff posted for it shows who had it before, and until when.
            migrationBuilder.Sql(
                """
                CREATE TEMPORARY TABLE "Held" AS
                SELECT "Name", "Versions"."Qse", "Versions"."Qse" <> "Resources"."Qse" AS "IsFormer", min("Day") AS "First", max("Day") AS "Last"
                FROM "Versions" JOIN "Resources" ON "Name" = "Key"
                WHERE "Status" <> 'Rejected' AND "Product" IN ('resource-awards', 'sasm-awards', 'ruc-commitments', 'metered-generation', 'telemetry')
                GROUP BY "Name", "Versions"."Qse", "Resources"."Qse";

                INSERT INTO "Registrations" ("Name", "Qse", "EffectiveDate", "Details")
                SELECT held."Name", held."Qse", nullif(held."First", (SELECT min("First") FROM "Held" WHERE "Name" = held."Name")), "Details"
                FROM "Held" AS held JOIN "Resources" ON "Resources"."Name" = held."Name"
                WHERE held."IsFormer" OR held."First" < (SELECT min("First") FROM "Held" WHERE "Name" = held."Name" AND "IsFormer")
                ORDER BY held."Name", held."First", held."Qse";

                INSERT INTO "Registrations" ("Name", "Qse", "EffectiveDate", "Details")
                SELECT "Name", "Qse", (SELECT max("Last") + 1 FROM "Held" WHERE "Name" = "Resources"."Name" AND "IsFormer"), "Details"
                FROM "Resources" ORDER BY "Name";

                DROP TABLE "Held";

                INSERT INTO "SettlementPoints" ("Name", "Source")
                SELECT DISTINCT substr("Key", strpos("Key", '/') + 1), 'Posting'
                FROM "Versions" JOIN "Submissions" ON "Submissions"."Id" = "SubmissionId"
                WHERE "Status" = 'Accepted' AND ("Product" IN ('shift-factors', 'rt-prices') OR ("Product" = 'dam-prices' AND "FileName" IS NOT NULL));
                """);

            migrationBuilder.DropTable(
                name: "Resources");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "Resources",
                columns: table => new
                {
                    Name = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    Qse = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    Details = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Resources", x => x.Name);
                    table.ForeignKey(
                        name: "FK_Resources_Qses_Qse",
                        column: x => x.Qse,
                        principalTable: "Qses",
                        principalColumn: "Code",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Resources_Qse",
                table: "Resources",
                column: "Qse");

            migrationBuilder.Sql(
                """
                INSERT INTO "Resources" ("Name", "Qse", "Details")
                SELECT "Name", "Qse", "Details" FROM "Registrations" WHERE "Id" IN (SELECT max("Id") FROM "Registrations" GROUP BY "Name");
                """);

            migrationBuilder.DropTable(
                name: "Registrations");

            migrationBuilder.DropTable(
                name: "SettlementPoints");
        }
    }
}
